/** The band that detection and tracking listen to, as an analytic signal. */
import { AnalyticFilter } from "../../dsp/analytic.ts";
import { blankSignal, type ComplexSignal } from "../../dsp/complex.ts";
import { toneKernels } from "../../dsp/kernels/tone.generated.ts";
import { RECORDING_RATE_HZ } from "./reception.ts";

export const HEARD_RATE_HZ = RECORDING_RATE_HZ / 2;
/** The width of white noise that has come through a receiver and then this band. */
export const HEARD_NOISE_HZ = 2150;

/** A stretch of the stream. Beyond its ends it counts as silence. */
export interface Heard extends ComplexSignal {
  /** The stream position of its first sample. */
  start: number;
}

export const HEARD_FILTER = new AnalyticFilter(
  600 / RECORDING_RATE_HZ,
  2850 / RECORDING_RATE_HZ,
  700 / RECORDING_RATE_HZ,
);

/** `room` gives the memory for so many samples. */
export function hear(recorded: Float32Array, room = blankSignal): Heard {
  const signal = room(recorded.length >> 1);
  HEARD_FILTER.readInto(signal, recorded, 0, 2);
  return { re: signal.re, im: signal.im, start: 0 };
}

export const heardUntilSeconds = (heard: Heard): number => (heard.start + heard.re.length) / HEARD_RATE_HZ;

export const radiansPerSample = (hz: number): number => (2 * Math.PI * hz) / HEARD_RATE_HZ;

/**
 * For `count` blocks of `length` samples from sample `first` of the arrays on, by every `step`th of them: the mean power,
 * and how peaked it is, which is 1 for a steady tone and 2 for noise. Both are good until the tone kernels next run.
 */
export function blockPowers(heard: Heard, first: number, length: number, count: number, step = 1) {
  const kernels = toneKernels.begin();
  const re = kernels.putPart(heard.re, first, length * count);
  const im = kernels.putPart(heard.im, first, length * count);
  const powers = kernels.reserve(8 * count);
  kernels.run.blockPowers(re, im, length, step, powers, powers + 4 * count, count);
  return { powers: kernels.floats(powers, count), peakedness: kernels.floats(powers + 4 * count, count) };
}

const sampleAt = (heard: Heard, seconds: number): number => Math.round(seconds * HEARD_RATE_HZ) - heard.start;
const msBetween = (fromSeconds: number, toSeconds: number): number =>
  Math.max(0, Math.round((toSeconds - fromSeconds) * 1000));

/** The power in each millisecond between two moments. */
export const powerByMs = (heard: Heard, fromSeconds: number, toSeconds: number): Float32Array =>
  blockPowers(
    heard,
    sampleAt(heard, fromSeconds),
    HEARD_RATE_HZ / 1000,
    msBetween(fromSeconds, toSeconds),
  ).powers.slice();

/** The mean of the same. */
export function meanPower(heard: Heard, fromSeconds: number, toSeconds: number): number {
  const length = (msBetween(fromSeconds, toSeconds) * HEARD_RATE_HZ) / 1000;
  return length > 0 ? blockPowers(heard, sampleAt(heard, fromSeconds), length, 1).powers[0] : 0;
}
