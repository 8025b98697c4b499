/** With a good model of the picture taken off, the signal is nearly a steady carrier, and its phase can be followed. */
import { blankSignal, type ComplexSignal, phaseSteps } from "../../../dsp/complex.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { CELL_SAMPLES, type Conditions } from "./conditions.ts";

/** A two-sided exponential applied twice has this noise bandwidth, times its time constant. */
const BANDWIDTH_BY_TIME = 5 / 32;

/** A low-pass filter with no delay whose noise bandwidth changes from cell to cell. `weights` mute some cells. */
export function narrowed(signal: ComplexSignal, bandwidthHz: Float32Array, weights: Float32Array): ComplexSignal {
  const { length } = signal.re;
  const { re, im } = blankSignal(length);
  const rates = bandwidthHz.map((hz) => 1 / (0.5 + Math.hypot(0.5, (BANDWIDTH_BY_TIME * HEARD_RATE_HZ) / hz)));
  let [firstRe, firstIm, secondRe, secondIm] = [0, 0, 0, 0];
  for (let i = 0; i < length; i++) {
    const rate = rates[i >> 2];
    const weight = weights[i >> 2];
    firstRe += rate * (weight * signal.re[i] - firstRe);
    firstIm += rate * (weight * signal.im[i] - firstIm);
    re[i] = secondRe += rate * (firstRe - secondRe);
    im[i] = secondIm += rate * (firstIm - secondIm);
  }
  [firstRe, firstIm, secondRe, secondIm] = [0, 0, 0, 0];
  for (let i = length - 1; i >= 0; i--) {
    const rate = rates[i >> 2];
    firstRe += rate * (re[i] - firstRe);
    firstIm += rate * (im[i] - firstIm);
    re[i] = secondRe += rate * (firstRe - secondRe);
    im[i] = secondIm += rate * (firstIm - secondIm);
  }
  return { re, im };
}

/**
 * How far the signal's phase is ahead of the model's, in turns: the carrier's phase, which is too slow to click, and
 * the sideways part of everything faster, which stays Gaussian however strong the noise.
 */
export function phaseLead(
  demodulated: ComplexSignal,
  carrier: ComplexSignal,
  bandwidthHz: Float32Array,
  { signalPower, noiseDensity, calm }: Conditions,
): Float32Array {
  const steps = phaseSteps(carrier);
  const lead = new Float32Array(demodulated.re.length);
  const softness = 0.5;
  const boost = 1;
  let slow = 0;
  for (let cell = 0; cell < Math.floor(steps.length / CELL_SAMPLES); cell++) {
    const doubt = softness * noiseDensity[cell] * bandwidthHz[cell] + 1e-30;
    const expected = signalPower[cell] + noiseDensity[cell] * bandwidthHz[cell];
    const gain = 1 + (boost * doubt) / (expected + 1e-30);
    const sideways = calm[cell] / (2 * Math.PI * Math.sqrt(expected + 1e-30));
    for (let i = cell * CELL_SAMPLES; i < (cell + 1) * CELL_SAMPLES; i++) {
      const size = carrier.re[i] * carrier.re[i] + carrier.im[i] * carrier.im[i];
      const across = demodulated.im[i] * carrier.re[i] - demodulated.re[i] * carrier.im[i];
      lead[i] = slow + (sideways * across) / Math.sqrt(size + doubt);
      // Where the carrier dips into the noise its phase may slip a whole turn, so it counts for less.
      slow += (gain * steps[i] * size) / (size + doubt);
    }
  }
  return lead;
}
