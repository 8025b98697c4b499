/** Turns the clarity of each pixel (signal power over noise density, in hertz) into what the denoiser needs. */
import type { NoiseMap } from "../../../dsp/block-shrink.ts";
import { blankPlane, blurred, type Plane, squeezed, stretched } from "../../../dsp/plane.ts";
import { clamp, mean } from "../../../dsp/statistics.ts";
import type { NoiseColour } from "./noise-colour.ts";
import type { PixelScale } from "./timeline.ts";

export interface Weighing {
  /** Below 1 where a pixel is much noisier than those around it, which then speak for it. */
  weight: Plane;
  /** Zero where there was no signal at all. */
  trust: Plane;
  noise: NoiseMap;
}

/** `clarity` is the sum over the receptions, and there is a colour for each. */
export function weigh(clarity: Plane, { levelsPerTurn, pixelRateHz }: PixelScale, colours: NoiseColour[]): Weighing {
  const { width, height, levels } = clarity;
  const receptions = colours.length;
  const usual = blurred(squeezed(clarity, width >> 3), 1, 3);
  const wk = 0.9;
  const lost = 80;
  const found = 250;
  const slipHz = 2500;
  const slipP = 2;
  const phaseNoise = (1.4 * (levelsPerTurn / (2 * Math.PI)) ** 2 * pixelRateHz) / 2;
  const slipNoise = (levelsPerTurn ** 2 * 7) / pixelRateHz / receptions;
  const flat = blankPlane(usual.width, height);
  const rising = blankPlane(usual.width, height);
  for (let i = 0; i < usual.levels.length; i++) {
    const hz = Math.max(usual.levels[i], found);
    usual.levels[i] = hz;
    rising.levels[i] = phaseNoise / hz;
    flat.levels[i] = slipNoise / (1 + (hz / receptions / slipHz) ** slipP);
  }
  const weight = stretched(usual, width);
  const trust = blankPlane(width, height);
  for (let i = 0; i < levels.length; i++) {
    weight.levels[i] = Math.min(1, levels[i] / (wk * weight.levels[i]));
    trust.levels[i] = clamp((levels[i] - lost) / (found - lost), 0, 1);
  }
  return {
    weight,
    trust,
    noise: { flat, rising, colour: (frequency) => mean(colours.map((colour) => colour(frequency * pixelRateHz))) },
  };
}
