/** With a good model of the picture taken off, the signal is nearly a steady carrier, and its phase can be followed. */
import { blankSignal, type ComplexSignal, phaseSteps } from "../../../dsp/complex.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { CELL_SHIFT, type Conditions, cellsIn, SLOT_SHIFT } from "./conditions.ts";

/** Besides noise, a dip of the carrier to this share of its power casts doubt on its phase. */
const DIP_SHARE = 0.06;

/** A two-sided exponential applied twice has this noise bandwidth, times its time constant. */
const BANDWIDTH_BY_TIME = 5 / 32;

/** A low-pass filter with no delay and a noise bandwidth for each slot. Cells that are not calm are muted. */
export function narrowed(signal: ComplexSignal, bandwidthHz: Float32Array, calm: Float32Array): ComplexSignal {
  const { length } = signal.re;
  const { re, im } = blankSignal(length);
  const rates = new Float32Array(bandwidthHz.length);
  for (let slot = 0; slot < rates.length; slot++) {
    rates[slot] = 1 / (0.5 + Math.sqrt(0.25 + ((BANDWIDTH_BY_TIME * HEARD_RATE_HZ) / bandwidthHz[slot]) ** 2));
  }
  for (let i = 0; i < length; i++) {
    re[i] = calm[i >> CELL_SHIFT] * signal.re[i];
    im[i] = calm[i >> CELL_SHIFT] * signal.im[i];
  }
  smoothTwice(re, im, rates, 0, 1);
  smoothTwice(re, im, rates, length - 1, -1);
  return { re, im };
}

function smoothTwice(re: Float32Array, im: Float32Array, rates: Float32Array, first: number, step: number): void {
  let onceRe = 0;
  let onceIm = 0;
  let twiceRe = 0;
  let twiceIm = 0;
  // The tiny constant keeps silence from decaying into denormal numbers, which are slow.
  for (let i = first; i >= 0 && i < re.length; i += step) {
    const rate = rates[i >> SLOT_SHIFT];
    onceRe = (1 - rate) * onceRe + (rate * re[i] + 1e-12);
    onceIm = (1 - rate) * onceIm + (rate * im[i] + 1e-12);
    re[i] = twiceRe = (1 - rate) * twiceRe + rate * onceRe;
    im[i] = twiceIm = (1 - rate) * twiceIm + rate * onceIm;
  }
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
  const { re, im } = carrier;
  const lead = new Float32Array(re.length);
  let slow = 0;
  for (let slot = 0; slot < signalPower.length; slot++) {
    const noise = noiseDensity[slot] * bandwidthHz[slot];
    const expected = signalPower[slot] + noise + 1e-30;
    const doubt = noise + DIP_SHARE * expected;
    const gain = 1 + doubt / expected;
    const sideways = Math.sqrt(gain / expected) / (2 * Math.PI);
    for (let i = slot << SLOT_SHIFT, end = Math.min(steps.length, (slot + 1) << SLOT_SHIFT); i < end; i++) {
      const size = re[i] * re[i] + im[i] * im[i];
      const inverse = 1 / (size + doubt);
      const across = demodulated.im[i] * re[i] - demodulated.re[i] * im[i];
      lead[i] = slow + sideways * calm[i >> CELL_SHIFT] * across * Math.sqrt(inverse);
      // Where the carrier dips into the noise its phase may slip a whole turn, so it counts for less.
      slow += gain * steps[i] * size * inverse;
    }
  }
  return lead;
}

/** For each cell, the carrier's power over what the signal and the noise should give it. */
export function carrierShare(
  { re, im }: ComplexSignal,
  bandwidthHz: Float32Array,
  { signalPower, noiseDensity }: Conditions,
): Float32Array {
  const shares = new Float32Array(cellsIn(re.length));
  for (let i = 1 << (CELL_SHIFT - 1); i < re.length; i += 1 << CELL_SHIFT) {
    const slot = i >> SLOT_SHIFT;
    const expected = signalPower[slot] + noiseDensity[slot] * bandwidthHz[slot] + 1e-30;
    shares[i >> CELL_SHIFT] = (re[i] * re[i] + im[i] * im[i]) / expected;
  }
  return shares;
}
