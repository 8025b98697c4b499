import { clamp } from "../../dsp/statistics.ts";
import { HEARD_RATE_HZ, type Heard } from "./heard.ts";

export interface Phasor {
  re: number;
  im: number;
}

export const powerIn = ({ re, im }: Phasor): number => re * re + im * im;

/** `later` times the conjugate of `earlier`. */
export const turnBetween = (earlier: Phasor, later: Phasor): Phasor => ({
  re: later.re * earlier.re + later.im * earlier.im,
  im: later.im * earlier.re - later.re * earlier.im,
});

/**
 * The mean of the signal mixed down by `hz`, over `seconds` from `startSeconds`. The oscillator's phase is zero at
 * `originSeconds`. Samples at the ends count in part, so the result moves smoothly with time.
 */
export function phasorOf(
  heard: Heard,
  hz: number,
  startSeconds: number,
  seconds: number,
  originSeconds = startSeconds,
): Phasor {
  const from = startSeconds * HEARD_RATE_HZ - heard.start + 0.5;
  const to = from + seconds * HEARD_RATE_HZ;
  const first = Math.max(0, Math.floor(from));
  const end = Math.min(heard.re.length, Math.ceil(to));
  const step = (2 * Math.PI * hz) / HEARD_RATE_HZ;
  const stepCos = Math.cos(step);
  const stepSin = Math.sin(step);
  const angle = step * (first + heard.start - originSeconds * HEARD_RATE_HZ);
  let cos = Math.cos(angle);
  let sin = Math.sin(angle);
  let re = 0;
  let im = 0;
  for (let i = first; i < end; i++) {
    const part = i === first || i === end - 1 ? Math.min(to, i + 1) - Math.max(from, i) : 1;
    re += part * (heard.re[i] * cos + heard.im[i] * sin);
    im += part * (heard.im[i] * cos - heard.re[i] * sin);
    const nextCos = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = nextCos;
  }
  return { re: re / (to - from), im: im / (to - from) };
}

/** Measures one tone in many windows of one stretch of signal, each in constant time. */
export class ToneMeter {
  /** Running sums of the mixed signal's two parts and of its power, interleaved. */
  readonly #sums: Float64Array;
  readonly #first: number;
  readonly #count: number;

  constructor(heard: Heard, hz: number, fromSeconds: number, toSeconds: number) {
    this.#first = Math.max(heard.start, Math.floor(fromSeconds * HEARD_RATE_HZ));
    const end = Math.min(heard.start + heard.re.length, Math.ceil(toSeconds * HEARD_RATE_HZ) + 1);
    this.#count = Math.max(0, end - this.#first);
    const sums = new Float64Array(3 * this.#count + 3);
    const stepCos = Math.cos((2 * Math.PI * hz) / HEARD_RATE_HZ);
    const stepSin = Math.sin((2 * Math.PI * hz) / HEARD_RATE_HZ);
    let cos = 1;
    let sin = 0;
    for (let at = 3, i = this.#first - heard.start; at < sums.length; at += 3, i++) {
      const re = heard.re[i];
      const im = heard.im[i];
      sums[at] = sums[at - 3] + re * cos + im * sin;
      sums[at + 1] = sums[at - 2] + im * cos - re * sin;
      sums[at + 2] = sums[at - 1] + re * re + im * im;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = nextCos;
    }
    this.#sums = sums;
  }

  /** The tone's power in a window. */
  power(startSeconds: number, seconds: number): number {
    const length = Math.round(seconds * HEARD_RATE_HZ);
    const start = Math.round(startSeconds * HEARD_RATE_HZ + 0.5);
    return (this.#between(start, length, 0) ** 2 + this.#between(start, length, 1) ** 2) / length ** 2;
  }

  /** The tone's share of all the power in a window, from 0 to 1. */
  share(startSeconds: number, seconds: number): number {
    const length = Math.round(seconds * HEARD_RATE_HZ);
    const total = this.#between(Math.round(startSeconds * HEARD_RATE_HZ + 0.5), length, 2) / length;
    return total > 1e-14 ? this.power(startSeconds, seconds) / total : 0;
  }

  #between(start: number, length: number, part: number): number {
    const from = clamp(start - this.#first, 0, this.#count);
    const to = clamp(start + length - this.#first, 0, this.#count);
    return this.#sums[3 * to + part] - this.#sums[3 * from + part];
  }
}
