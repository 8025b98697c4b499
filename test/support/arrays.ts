import { gaussian, seededRandom } from "../../core/random.ts";

export function whiteNoise(length, seed) {
  const random = seededRandom(seed);
  return Float32Array.from({ length }, () => gaussian(random));
}

export const largestGap = (left, right) =>
  left.length === right.length
    ? left.reduce((most, value, i) => Math.max(most, Math.abs(value - right[i])), 0)
    : Number.POSITIVE_INFINITY;

export const joined = (blocks) => Float32Array.from(blocks.flatMap((block) => [...block]));
