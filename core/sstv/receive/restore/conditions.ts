/** The strength of signal and noise from moment to moment, measured on the signal with its modulation taken off. */
import type { ComplexSignal } from "../../../dsp/complex.ts";
import { filtered, gaussianTaps } from "../../../dsp/fir.ts";
import { clamp } from "../../../dsp/statistics.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { SNR_BAND_HZ } from "../line-power.ts";

/** Bursts are looked for on two time scales, each with the rise over the usual noise that chance rarely reaches. */
const CRASH = { seconds: 0.003, rise: 2.6 };
const CLICK = { seconds: 0.0007, rise: 7 };
/** A sharp edge in a narrow receiver moves the amplitude too, as noise of this share of the signal would. */
const EDGE_NOISE_SHARE = 0.015;
const NOISE_SECONDS = 0.1;

/** A sample's index, shifted right by these, gives its cell (0.7 ms) and its slot (5 ms). */
export const CELL_SHIFT = 2;
export const SLOT_SHIFT = 5;
const CELL_SAMPLES = 1 << CELL_SHIFT;
const SLOT_OF_CELL = SLOT_SHIFT - CELL_SHIFT;

export const cellsIn = (samples: number): number => (samples >> CELL_SHIFT) + 1;
export const slotsIn = (samples: number): number => (samples >> SLOT_SHIFT) + 1;

export interface Conditions {
  /** For each slot. */
  signalPower: Float32Array;
  /** For each slot: noise power in one hertz, between crashes of static. */
  noiseDensity: Float32Array;
  /** For each cell: from 1 down towards 0 where a crash or a click drowns the rest. */
  calm: Float32Array;
}

const tapsFor = (seconds: number, shift: number): Float32Array =>
  gaussianTaps((seconds * HEARD_RATE_HZ) / (1 << shift));

/** For each slot, the mean of the calm cells around it. */
function calmMean(values: Float32Array, calm: Float32Array, seconds: number): Float32Array {
  const slots = ((values.length - 1) >> SLOT_OF_CELL) + 1;
  const sums = new Float32Array(slots);
  const weights = new Float32Array(slots);
  for (let cell = 0; cell < values.length; cell++) {
    sums[cell >> SLOT_OF_CELL] += calm[cell] * values[cell];
    weights[cell >> SLOT_OF_CELL] += calm[cell];
  }
  const taps = tapsFor(seconds, SLOT_SHIFT);
  const means = filtered(sums, taps);
  const totals = filtered(weights, taps);
  for (let slot = 0; slot < slots; slot++) means[slot] /= totals[slot] + 1e-9;
  return means;
}

/** For each cell, the carrier's power, and the density of the noise along its direction. */
function probe(demodulated: ComplexSignal, { re, im }: ComplexSignal) {
  const cells = cellsIn(re.length);
  const noise = new Float32Array(cells);
  const power = new Float32Array(cells);
  let previous = 0;
  for (let cell = 0; cell < cells - 1; cell++) {
    let along = 0;
    let total = 1e-30;
    for (let i = cell * CELL_SAMPLES; i < (cell + 1) * CELL_SAMPLES; i++) {
      along += demodulated.re[i] * re[i] + demodulated.im[i] * im[i];
      total += re[i] * re[i] + im[i] * im[i];
    }
    power[cell] = total / CELL_SAMPLES;
    along /= Math.sqrt(total / CELL_SAMPLES);
    noise[cell] = ((along - previous) * (along - previous)) / (CELL_SAMPLES * HEARD_RATE_HZ);
    previous = along;
  }
  return { noise, power };
}

/**
 * FM carries nothing in its amplitude, so whatever moves the carrier along its own direction is noise, and an equal
 * amount moves it sideways. `carrier` is the demodulated signal filtered to each slot's `carrierHz` of noise bandwidth.
 */
export function measureConditions(
  demodulated: ComplexSignal,
  carrier: ComplexSignal,
  carrierHz: Float32Array,
  snrDb: number,
): Conditions {
  const { noise, power } = probe(demodulated, carrier);
  const calm = new Float32Array(noise.length).fill(1);
  const crashes = filtered(noise, tapsFor(CRASH.seconds, CELL_SHIFT));
  const clicks = filtered(noise, tapsFor(CLICK.seconds, CELL_SHIFT));
  const roughPower = calmMean(power, calm, NOISE_SECONDS);
  let noiseDensity = calmMean(noise, calm, NOISE_SECONDS);
  for (let pass = 0; pass < 3; pass++) {
    for (let cell = 0; cell < calm.length; cell++) {
      const usual =
        noiseDensity[cell >> SLOT_OF_CELL] +
        (EDGE_NOISE_SHARE * roughPower[cell >> SLOT_OF_CELL]) / SNR_BAND_HZ +
        1e-30;
      const excess = Math.max(crashes[cell] / CRASH.rise, clicks[cell] / CLICK.rise) / usual;
      calm[cell] = excess > 1 ? 1 / (excess * excess) : 1;
    }
    noiseDensity = calmMean(noise, calm, NOISE_SECONDS);
  }
  // A weak signal takes longer to measure, and its fades cannot be followed as closely.
  const signalPower = calmMean(power, calm, clamp(0.035 * 10 ** (-snrDb / 12), 0.01, 0.13));
  for (let slot = 0; slot < signalPower.length; slot++) {
    signalPower[slot] = Math.max(signalPower[slot] - noiseDensity[slot] * carrierHz[slot], 0.02 * signalPower[slot]);
  }
  return { signalPower, noiseDensity, calm };
}
