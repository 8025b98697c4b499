import { blankPlane, blurred, type Plane } from "../../../dsp/plane.ts";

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
  const plane = blankPlane(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) plane.levels[y * width + x] = half.levels[(y >> 1) * half.width + (x >> 1)];
  }
  return blurred(plane, 0.8, 0.8);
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
  if (trust.levels.every((value) => value >= 1)) return plane;
  return spread({ ...plane, levels: plane.levels.map((level, i) => level * trust.levels[i]) }, trust);
}
