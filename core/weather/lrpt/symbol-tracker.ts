import type { ComplexSignal } from "../../dsp/complex.ts";
import { clamp } from "../../dsp/statistics.ts";
import { StreamFilter } from "../../dsp/stream-filter.ts";
import { SignalTape } from "../../dsp/tape.ts";
import { type Acquisition, CHANNEL_RATE_HZ, matchedTaps } from "./acquisition.ts";

/** Loop gains for each symbol. The carrier loop is about 150 Hz wide and the clock loop about 30. */
const CARRIER_GAIN = 0.004;
const CARRIER_RATE_GAIN = 6e-6;
const CLOCK_GAIN = 0.004;
const CLOCK_RATE_GAIN = 1e-6;
const CLOCK_RANGE = 100e-6;
const SOFT_SCALE = 56;

/** Lagrange's cubic between `samples[at]` and the next. */
function cubic(samples: Float32Array, at: number, t: number): number {
  const a = samples[at - 1];
  const b = samples[at];
  const c = samples[at + 1];
  const d = samples[at + 2];
  return b + t * (c - a / 3 - b / 2 - d / 6 + t * ((a + c) / 2 - b + t * ((d - a) / 6 + (b - c) / 2)));
}

/** A soft decision: close to the best estimate of the bit at the signal levels where it matters. */
const limit = (value: number) => 0.5 * (Math.abs(2 * value + 1) - Math.abs(2 * value - 1));
const toSoft = (value: number) => clamp(Math.round(value * SOFT_SCALE), -127, 127);

/** A matched filter, a Costas loop and a Gardner clock, for QPSK and offset QPSK. */
export class SymbolTracker {
  private readonly filters: [StreamFilter, StreamFilter];
  private readonly matched = new SignalTape();
  private readonly nominalPeriod: number;
  private period: number;
  private position = 2;
  private phase = 0;
  /** Radians a symbol. */
  private frequency = 0;
  private previous = [0, 0, 0, 0];

  constructor(readonly signal: Acquisition) {
    const taps = matchedTaps(signal.symbolRateHz);
    this.filters = [new StreamFilter(taps), new StreamFilter(taps)];
    this.period = this.nominalPeriod = CHANNEL_RATE_HZ / signal.symbolRateHz;
  }

  get symbolRateHz(): number {
    return CHANNEL_RATE_HZ / this.period;
  }

  /** Forgets what the loops learnt from noise during a fade, but keeps the count of symbols. */
  restart({ symbolRateHz }: Acquisition): void {
    this.period = CHANNEL_RATE_HZ / symbolRateHz;
    this.frequency = 0;
  }

  /** Hands over the mistuning that the loop has found, for the caller to take out of the next block. */
  takeOffsetHz(): number {
    const hz = (this.frequency * this.symbolRateHz) / (2 * Math.PI);
    this.frequency = 0;
    return hz;
  }

  /** Soft symbols, I and Q in turn. */
  push(channel: ComplexSignal): Int8Array {
    const { matched, filters } = this;
    matched.append({ re: filters[0].push(channel.re), im: filters[1].push(channel.im) });
    const { re, im } = matched.samples;
    let power = 1e-30;
    for (let index = 0; index < re.length; index++) power += re[index] * re[index] + im[index] * im[index];
    const soft = this.track(re, im, Math.sqrt((2 * re.length) / power));
    const used = Math.max(0, Math.floor(this.position) - 2);
    this.position -= used;
    matched.forgetBefore(matched.re.start + used);
    return soft;
  }

  private track(re: Float32Array, im: Float32Array, gain: number): Int8Array {
    const soft = new Int8Array(2 * Math.ceil((1.01 * re.length) / this.nominalPeriod) + 2);
    const offset = this.signal.modulation === "oqpsk";
    let { position, period, phase, frequency } = this;
    let [lastI, lastQ, lastHalfI, lastHalfQ] = this.previous;
    let cos = gain * Math.cos(phase);
    let sin = gain * Math.sin(phase);
    let count = 0;
    while (position + period + 2 < re.length && count < soft.length) {
      let at = position | 0;
      let x = cubic(re, at, position - at);
      let y = cubic(im, at, position - at);
      const i = x * cos + y * sin;
      const q = y * cos - x * sin;
      const half = position + period / 2;
      at = half | 0;
      x = cubic(re, at, half - at);
      y = cubic(im, at, half - at);
      const halfI = x * cos + y * sin;
      const halfQ = y * cos - x * sin;

      const phaseError = limit(i) * q - (offset ? limit(halfQ) * halfI : limit(q) * i);
      const clockError = lastHalfI * (lastI - i) + (offset ? q * (lastHalfQ - halfQ) : lastHalfQ * (lastQ - q));
      soft[count++] = toSoft(i);
      soft[count++] = toSoft(offset ? halfQ : q);
      lastI = i;
      lastQ = q;
      lastHalfI = halfI;
      lastHalfQ = halfQ;

      frequency += CARRIER_RATE_GAIN * phaseError;
      const turn = frequency + CARRIER_GAIN * phaseError;
      phase += turn;
      const keep = 1 - (turn * turn) / 2;
      const turned = cos * keep - sin * turn;
      sin = sin * keep + cos * turn;
      cos = turned;
      period += CLOCK_RATE_GAIN * clockError;
      position += period + clamp(CLOCK_GAIN * clockError, -0.5, 0.5);
    }
    const range = CLOCK_RANGE * this.nominalPeriod;
    this.period = clamp(period, this.nominalPeriod - range, this.nominalPeriod + range);
    this.position = position;
    this.phase = phase % (2 * Math.PI);
    this.frequency = frequency;
    this.previous = [lastI, lastQ, lastHalfI, lastHalfQ];
    return soft.subarray(0, count);
  }
}

/** Es/N0, as a ratio, from the second and fourth moments of soft symbols. A carrier out of lock gives little. */
export function symbolQuality(soft: Int8Array): number {
  let [second, fourth] = [0, 0];
  for (let index = 0; index < soft.length; index++) {
    const square = soft[index] * soft[index];
    second += square / soft.length;
    fourth += (square * square) / soft.length;
  }
  const signal = Math.sqrt(Math.max(0, (3 * second * second - fourth) / 2));
  return signal / (second - signal + 1e-9);
}
