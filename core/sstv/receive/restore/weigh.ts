/** Turns the clarity of each pixel (signal power over noise density, in hertz) into what the denoiser needs. */
import type { NoiseMap } from "../../../dsp/block-shrink.ts";
import { blankPlane, blurred, type Plane, scatteredLevels, squeezed, stretched } from "../../../dsp/plane.ts";
import { clamp, mean, quantile } from "../../../dsp/statistics.ts";
import type { NoiseColour } from "./noise-colour.ts";
import type { PixelScale } from "./timeline.ts";

/** −15 dB and −10 dB in 2500 Hz: between them the signal is lost. */
const LOST_HZ = 80;
export const FOUND_HZ = 250;
const NEIGHBOUR_ROWS = 3;
const FULL_WEIGHT_SHARE = 0.9;
/** Errors of the model add to the noise, the less so the more receptions it rests on. */
const MODEL_NOISE = 1.4;
/** Turns that the carrier's phase slips each second when it is very weak, and the clarity at which that has halved. */
const SLIPS = { perSecond: 5, halvedHz: 1500 };

export interface Weighing {
  /** Below 1 where a pixel is much noisier than those around it, which then speak for it. */
  weight: Plane;
  /** Zero where there was no signal at all. */
  trust: Plane;
  noise: NoiseMap;
  /** One over the variance of the noise in each pixel's phase, counted in levels. */
  precision: Plane;
}

/** The median of the levels that are over `least`, or `least` if there are none. */
export function typicalOver(plane: Plane, least: number): number {
  const over = scatteredLevels(plane).filter((level) => level > least);
  return over.length > 0 ? quantile(over, 0.5) : least;
}

/** `clarity` is the sum over the receptions, and there is a colour for each. */
export function weigh(clarity: Plane, { levelsPerTurn, pixelRateHz }: PixelScale, colours: NoiseColour[]): Weighing {
  const { width, height, levels } = clarity;
  const receptions = colours.length;
  const usual = blurred(squeezed(clarity, width >> 3), 1, NEIGHBOUR_ROWS);
  const phaseNoise = ((MODEL_NOISE / receptions ** 0.25) * (levelsPerTurn / (2 * Math.PI)) ** 2 * pixelRateHz) / 2;
  const slipNoise = (levelsPerTurn ** 2 * SLIPS.perSecond) / pixelRateHz / receptions;
  const flat = blankPlane(usual.width, height);
  const rising = blankPlane(usual.width, height);
  for (let i = 0; i < usual.levels.length; i++) {
    const hz = Math.max(usual.levels[i], FOUND_HZ);
    usual.levels[i] = hz;
    rising.levels[i] = phaseNoise / hz;
    flat.levels[i] = slipNoise / (1 + (hz / receptions / SLIPS.halvedHz) ** 2);
  }
  const weight = stretched(usual, width);
  const trust = blankPlane(width, height);
  const precision = blankPlane(width, height);
  for (let i = 0; i < levels.length; i++) {
    weight.levels[i] = Math.min(1, levels[i] / (FULL_WEIGHT_SHARE * weight.levels[i]));
    trust.levels[i] = clamp((levels[i] - LOST_HZ) / (FOUND_HZ - LOST_HZ), 0, 1);
    precision.levels[i] = (levels[i] * trust.levels[i]) / phaseNoise;
  }
  return {
    weight,
    trust,
    precision,
    noise: { flat, rising, colour: (frequency) => mean(colours.map((colour) => colour(frequency * pixelRateHz))) },
  };
}
