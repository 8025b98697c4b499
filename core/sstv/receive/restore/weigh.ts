/** Turns the clarity of each pixel (signal power over noise density, in hertz) into what the denoiser needs. */
import type { NoiseMap } from "../../../dsp/block-shrink.ts";
import { blankPlane, blurred, type Plane } from "../../../dsp/plane.ts";
import { clamp } from "../../../dsp/statistics.ts";
import type { PixelScale } from "./timeline.ts";

export interface Weighing {
  /** Below 1 where a pixel is much noisier than those around it, which then speak for it. */
  weight: Plane;
  /** Zero where there was no signal at all. */
  trust: Plane;
  noise: NoiseMap;
}

/** `clarity` is the sum over `receptions` of them. */
export function weigh(clarity: Plane, { levelsPerTurn, pixelRateHz }: PixelScale, receptions: number): Weighing {
  const { width, height, levels } = clarity;
  const usual = blurred(clarity, 8, 3).levels;
  const [weight, trust, flat, rising] = [0, 1, 2, 3].map(() => blankPlane(width, height));
  const [wk, lost, found, slip, slipHz] = [0.7, 80, 250, 10, 2500];
  const phaseNoise = (1.4 * (levelsPerTurn / (2 * Math.PI)) ** 2 * pixelRateHz) / 2;
  const slipNoise = (levelsPerTurn ** 2 * slip) / pixelRateHz / receptions;
  for (let i = 0; i < levels.length; i++) {
    const hz = Math.max(usual[i], found);
    weight.levels[i] = Math.min(1, levels[i] / (wk * hz));
    trust.levels[i] = clamp((levels[i] - lost) / (found - lost), 0, 1);
    rising.levels[i] = phaseNoise / hz;
    flat.levels[i] = slipNoise / (1 + (hz / receptions / slipHz) ** 2);
  }
  return { weight, trust, noise: { flat, rising } };
}
