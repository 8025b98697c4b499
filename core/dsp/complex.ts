import { signalKernels } from "./kernels/signal.generated.ts";

export interface ComplexSignal {
  re: Float32Array;
  im: Float32Array;
}

export const blankSignal = (length: number): ComplexSignal => ({
  re: new Float32Array(length),
  im: new Float32Array(length),
});

/** A view of samples `start` up to `end`. */
export const signalPart = ({ re, im }: ComplexSignal, start: number, end: number): ComplexSignal => ({
  re: re.subarray(start, end),
  im: im.subarray(start, end),
});

export function powerOf({ re, im }: ComplexSignal): Float32Array {
  const power = new Float32Array(re.length);
  for (let i = 0; i < power.length; i++) power[i] = re[i] * re[i] + im[i] * im[i];
  return power;
}

/** The signal mixed up (+1) or down (−1) by an oscillator whose phase is given in turns. Keep the turns small. */
export function rotated(signal: ComplexSignal, turns: Float32Array, direction: 1 | -1): ComplexSignal {
  const kernels = signalKernels.begin();
  const count = turns.length;
  const [re, im] = [kernels.put(signal.re), kernels.put(signal.im)];
  kernels.run.rotate(re, im, kernels.put(turns), direction, count);
  return { re: kernels.floats(re, count).slice(), im: kernels.floats(im, count).slice() };
}

/** An oscillator of unit amplitude whose phase is given in turns. */
export const oscillation = (turns: Float32Array): ComplexSignal =>
  rotated({ re: new Float32Array(turns.length).fill(1), im: new Float32Array(turns.length) }, turns, 1);

/** A discriminator: the turn from each sample to the next, less `expectedTurns`. One shorter than the signal. */
export function phaseSteps(signal: ComplexSignal, expectedTurns = 0): Float32Array {
  const kernels = signalKernels.begin();
  const count = Math.max(0, signal.re.length - 1);
  const output = kernels.reserve(count * 4);
  kernels.run.phaseSteps(kernels.put(signal.re), kernels.put(signal.im), expectedTurns, output, count);
  return kernels.floats(output, count).slice();
}
