import { blankPlane, blurred, type Plane, stretched } from "../../../dsp/plane.ts";
import { clamp } from "../../../dsp/statistics.ts";

const SMALLEST = 2;

/** Half the size each way, each cell the sum of four. */
function halved({ width, height, levels }: Plane): Plane {
  const half = blankPlane((width + 1) >> 1, (height + 1) >> 1);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) half.levels[(y >> 1) * half.width + (x >> 1)] += levels[y * width + x];
  }
  return half;
}

function doubled(half: Plane, width: number, height: number): Plane {
  const wide = stretched(half, width).levels;
  const plane = blankPlane(width, height);
  for (let y = 0; y < height; y++) {
    const near = (y >> 1) * width;
    const far = clamp((y >> 1) + (y & 1 ? 1 : -1), 0, half.height - 1) * width;
    for (let x = 0; x < width; x++) plane.levels[y * width + x] = 0.75 * wide[near + x] + 0.25 * wide[far + x];
  }
  return plane;
}

function spread(weighted: Plane, weights: Plane): Plane {
  const { width, height } = weighted;
  const isSmallest = Math.max(width, height) <= SMALLEST;
  const plane = isSmallest
    ? blankPlane(width, height)
    : doubled(spread(blurred(halved(weighted), 0.6, 0.6), blurred(halved(weights), 0.6, 0.6)), width, height);
  for (let i = 0; i < plane.levels.length; i++) {
    const weight = weights.levels[i];
    const missing = Math.max(0, 1 - weight);
    plane.levels[i] = (weighted.levels[i] + missing * (isSmallest ? 128 : plane.levels[i])) / (weight + missing);
  }
  return plane;
}

/** Where `trust` is below 1, blends in a smooth mean of the nearest trusted pixels. It adds no detail. */
export function filled(plane: Plane, trust: Plane): Plane {
  const levels = plane.levels.slice();
  let least = 1;
  for (let i = 0; i < levels.length; i++) {
    levels[i] *= trust.levels[i];
    if (trust.levels[i] < least) least = trust.levels[i];
  }
  return least < 1 ? spread({ ...plane, levels }, trust) : plane;
}
