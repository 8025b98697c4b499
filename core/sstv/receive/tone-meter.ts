import { toneKernels } from "../../dsp/kernels/tone.generated.ts";
import { HEARD_RATE_HZ, type Heard, radiansPerSample } from "./heard.ts";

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

/** Running sums of one tone over `count` samples from stream position `first`, at an address of the tone kernels. */
function beginSums(heard: Heard, hz: number, first: number, count: number): number {
  const kernels = toneKernels.begin();
  const re = kernels.putPart(heard.re, first - heard.start, count);
  const im = kernels.putPart(heard.im, first - heard.start, count);
  const sums = kernels.reserve(24 * (count + 1));
  kernels.run.toneSums(re, im, radiansPerSample(hz), sums, count);
  return sums;
}

/** How far a window must move, within `reachSeconds`, to gather most of a tone, and the tone's power there. */
export function strongestWindow(heard: Heard, hz: number, startSeconds: number, seconds: number, reachSeconds: number) {
  const length = Math.round(seconds * HEARD_RATE_HZ);
  const reach = Math.round(reachSeconds * HEARD_RATE_HZ);
  const first = Math.floor(startSeconds * HEARD_RATE_HZ) - reach - 1;
  const sums = beginSums(heard, hz, first, length + 2 * reach + 4);
  const { run } = toneKernels;
  const shiftSeconds = run.strongestShift(sums, first, HEARD_RATE_HZ, startSeconds, length, reach);
  return { shiftSeconds, power: run.windowPower(sums, first, HEARD_RATE_HZ, startSeconds + shiftSeconds, length) };
}

/** The turn of a tone's phasor from each of `parts` equal parts of a stretch to the next, added up. */
export function turnAcross(heard: Heard, hz: number, startSeconds: number, seconds: number, parts: number): Phasor {
  const from = startSeconds * HEARD_RATE_HZ + 0.5;
  const first = Math.floor(from);
  const length = seconds * HEARD_RATE_HZ;
  const sums = beginSums(heard, hz, first, Math.ceil(length) + 2);
  const output = toneKernels.reserve(16);
  toneKernels.run.turnBetweenParts(sums, from - first, length / parts, parts, output);
  const turn = toneKernels.doubles(output, 2);
  return { re: turn[0], im: turn[1] };
}

/** Through a Hann window: the power of a tone of `radians` a sample, of its second harmonic, and of everything. */
export function windowedPowers(re: Float32Array, im: Float32Array, first: number, count: number, radians: number) {
  const kernels = toneKernels.begin();
  const output = kernels.reserve(24);
  kernels.run.windowedPowers(
    kernels.putPart(re, first, count),
    kernels.putPart(im, first, count),
    radians,
    count,
    output,
  );
  const powers = kernels.doubles(output, 3);
  return { tone: powers[0], twice: powers[1], total: powers[2] };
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
    this.#sums = toneKernels.doubles(beginSums(heard, hz, this.#first, this.#count), 3 * this.#count + 3).slice();
  }

  /** The tone's share of all the power in a window, from 0 to 1. */
  share(startSeconds: number, seconds: number): number {
    const sums = this.#sums;
    const length = Math.round(seconds * HEARD_RATE_HZ);
    const start = Math.round(startSeconds * HEARD_RATE_HZ + 0.5) - this.#first;
    const from = 3 * Math.min(this.#count, Math.max(0, start));
    const to = 3 * Math.min(this.#count, Math.max(0, start + length));
    const re = sums[to] - sums[from];
    const im = sums[to + 1] - sums[from + 1];
    const total = sums[to + 2] - sums[from + 2];
    return total > 1e-14 * length ? (re * re + im * im) / (length * total) : 0;
  }
}
