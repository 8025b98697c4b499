/** The strength of signal and noise from moment to moment, measured on the signal with its modulation taken off. */
import type { ComplexSignal } from "../../../dsp/complex.ts";
import { clamp, movingMean } from "../../../dsp/statistics.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { SNR_BAND_HZ } from "../line-power.ts";

/** Conditions have one entry for this many samples. */
export const CELL_SAMPLES = 4;
export const CELL_RATE_HZ = HEARD_RATE_HZ / CELL_SAMPLES;

export interface Conditions {
  signalPower: Float32Array;
  /** Noise power in one hertz, between crashes of static. */
  noiseDensity: Float32Array;
  /** From 1 down towards 0 where a crash drowns the rest. */
  calm: Float32Array;
}

export const smoothed = (values: Float32Array, seconds: number): Float32Array => {
  const reach = Math.max(1, Math.round(seconds * CELL_RATE_HZ));
  return movingMean(movingMean(values, reach), reach);
};

/**
 * FM carries nothing in its amplitude, so whatever moves the carrier along its own direction is noise, and an equal
 * amount moves it sideways. `carrier` is the demodulated signal filtered to `carrierHz` of noise bandwidth.
 */
export function measureConditions(
  demodulated: ComplexSignal,
  carrier: ComplexSignal,
  carrierHz: Float32Array,
  snrDb: number,
): Conditions {
  const cells = Math.ceil(demodulated.re.length / CELL_SAMPLES);
  const noise = new Float32Array(cells);
  const power = new Float32Array(cells);
  let previous = 0;
  for (let cell = 0; cell < cells - 1; cell++) {
    let along = 0;
    let total = 0;
    for (let i = cell * CELL_SAMPLES; i < (cell + 1) * CELL_SAMPLES; i++) {
      const size = carrier.re[i] * carrier.re[i] + carrier.im[i] * carrier.im[i];
      along += (demodulated.re[i] * carrier.re[i] + demodulated.im[i] * carrier.im[i]) / Math.sqrt(size + 1e-30);
      total += size;
    }
    noise[cell] = (along - previous) ** 2 / (CELL_SAMPLES * HEARD_RATE_HZ);
    power[cell] = total / CELL_SAMPLES;
    previous = along;
  }

  const sudden = smoothed(noise, 0.002);
  let noiseDensity = smoothed(noise, 0.12);
  const calm = new Float32Array(cells).fill(1);
  const rough = smoothed(power, 0.12);
  for (let pass = 0; pass < 4; pass++) {
    const [ratio, floor] = [3, 0.1];
    for (let cell = 0; cell < cells; cell++) {
      // A sharp edge in a narrow receiver moves the amplitude a little too, and must not pass for a crash.
      const ordinary = Math.max(ratio * noiseDensity[cell], (floor * rough[cell]) / SNR_BAND_HZ) + 1e-30;
      calm[cell] = Math.min(1, (ordinary / sudden[cell]) ** 2);
    }
    noiseDensity = weightedMean(noise, calm, 0.12);
  }
  const steady = weightedMean(power, calm, clamp(0.04 * 10 ** (-snrDb / 12), 0.012, 0.15));
  const signalPower = steady.map((value, cell) => Math.max(value - noiseDensity[cell] * carrierHz[cell], 0.02 * value));
  return { signalPower, noiseDensity, calm };
}

function weightedMean(values: Float32Array, weights: Float32Array, seconds: number): Float32Array {
  const weighted = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) weighted[i] = values[i] * weights[i];
  const [means, totals] = [smoothed(weighted, seconds), smoothed(weights, seconds)];
  for (let i = 0; i < values.length; i++) means[i] = Math.max(0, means[i]) / (totals[i] + 1e-9);
  return means;
}
