/** Linear-phase filters. Frequencies are in cycles a sample. */

import type { ComplexSignal } from "./complex.ts";
import { signalKernels } from "./kernels/signal.generated.ts";

/** Kaiser's window for 70 dB of stop band. */
const KAISER_BETA = 6.76;
const KAISER_LENGTH_BY_TRANSITION = 4.32;

function besselI0(x: number): number {
  let total = 1;
  for (let k = 1, term = 1; term > 1e-9 * total; k++) {
    term *= (x / (2 * k)) ** 2;
    total += term;
  }
  return total;
}

const KAISER_PEAK = besselI0(KAISER_BETA);

/** Samples either side of the centre that a filter needs for this transition width. */
export const halfLengthFor = (transition: number): number => Math.ceil(KAISER_LENGTH_BY_TRANSITION / transition / 2);

/** A low-pass filter's impulse response, `lag` samples from its centre. */
export function windowedSinc(lag: number, cutoff: number, halfLength: number): number {
  if (Math.abs(lag) > halfLength) return 0;
  const window = besselI0(KAISER_BETA * Math.sqrt(1 - (lag / halfLength) ** 2)) / KAISER_PEAK;
  return window * (lag === 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * lag) / (Math.PI * lag));
}

function symmetricTaps(halfLength: number, tapAt: (lag: number) => number): Float32Array {
  const taps = new Float32Array(2 * halfLength + 1);
  let total = 0;
  for (let i = 0; i < taps.length; i++) {
    taps[i] = tapAt(i - halfLength);
    total += taps[i];
  }
  for (let i = 0; i < taps.length; i++) taps[i] /= total;
  return taps;
}

/** 6 dB down at `cutoff`, which lies in the middle of the transition. */
export function lowPassTaps(cutoff: number, transition: number): Float32Array {
  const halfLength = halfLengthFor(transition);
  return symmetricTaps(halfLength, (lag) => windowedSinc(lag, cutoff, halfLength));
}

export const gaussianTaps = (sigmaSamples: number): Float32Array =>
  symmetricTaps(Math.ceil(3 * sigmaSamples), (lag) => (lag === 0 ? 1 : Math.exp(-0.5 * (lag / sigmaSamples) ** 2)));

/** A whole array through an odd number of symmetric taps, with no delay. Zeros lie beyond its ends. */
export function filtered(input: Float32Array, taps: Float32Array): Float32Array {
  const kernels = signalKernels.begin();
  const padded = kernels.putPart(input, -(taps.length >> 1), input.length + taps.length - 1);
  const output = kernels.reserve(input.length * 4);
  kernels.run.correlate(padded, kernels.put(taps), taps.length, output, input.length);
  return kernels.floats(output, input.length).slice();
}

export const filteredSignal = ({ re, im }: ComplexSignal, taps: Float32Array): ComplexSignal => ({
  re: filtered(re, taps),
  im: filtered(im, taps),
});

/** Rows of taps, for positions from a whole sample (row 0) to the next (row `phases`). `taps` is a multiple of 8. */
export interface FilterBank {
  rows: Float32Array;
  taps: number;
  phases: number;
  /** Taps before the centre. */
  lead: number;
}

/** `tapAt` gives the weight of the input that lies `lag` samples after the output. */
export function filterBank(halfLength: number, phases: number, tapAt: (lag: number) => number): FilterBank {
  const taps = Math.ceil((2 * halfLength + 2) / 8) * 8;
  const rows = Float32Array.from({ length: (phases + 1) * taps }, (_, i) =>
    tapAt((i % taps) - halfLength - Math.floor(i / taps) / phases),
  );
  return { rows, taps, phases, lead: halfLength };
}

/** `sampleThrough`, as a view of the kernels' memory: good until they next run. */
export function viewThrough(
  bank: FilterBank,
  input: Float32Array,
  start: number,
  step: number,
  count: number,
): Float32Array {
  if (count <= 0) return new Float32Array(0);
  const kernels = signalKernels.begin();
  const { run } = kernels;
  const { taps } = bank;
  const window = kernels.putPart(input, Math.floor(start) - bank.lead, Math.ceil((count - 1) * step) + taps + 1);
  const output = kernels.reserve(count * 4);
  const fraction = start - Math.floor(start);
  const rows = kernels.put(bank.rows);
  if (fraction === 0 && Number.isInteger(step))
    run.decimate(window, rows, taps, step, output, count, kernels.reserve(run.workBytes(taps, step)));
  else run.polyphase(window, rows, taps, bank.phases, fraction, step, output, count);
  return kernels.floats(output, count);
}

/** The filter's output at `start`, `start + step` and so on, in samples of the input. Zeros lie beyond its ends. */
export const sampleThrough = (...call: Parameters<typeof viewThrough>): Float32Array => viewThrough(...call).slice();
