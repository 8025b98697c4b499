import fc from "fast-check";
import { expect, test } from "vitest";
import { shrinkBlocks } from "../../../core/dsp/block-shrink.ts";
import { gaussianTaps } from "../../../core/dsp/fir.ts";
import { bestComb } from "../../../core/dsp/fold.ts";
import { blurred, mixed } from "../../../core/dsp/plane.ts";
import { largestGap, whiteNoise } from "../../support/arrays.ts";
import { plainBlurred, plainCombSum, plainShrinkBlocks, withNoiseMap } from "../../support/plain-picture-kernels.ts";

const RUNS = { seed: 1, numRuns: 25 };
const anySide = fc.integer({ min: 1, max: 45 });
const noisyPlane = (width, height, seed) => ({ width, height, levels: whiteNoise(width * height, seed) });

test("the SIMD blur equals its plain twin", () => {
  const check = (seed, width, height, sigmaX, sigmaY) => {
    const plane = noisyPlane(width, height, seed);
    const plain = plainBlurred(plane, gaussianTaps(sigmaX), gaussianTaps(sigmaY));
    expect(largestGap(blurred(plane, sigmaX, sigmaY).levels, plain.levels)).toBeLessThan(1e-5);
  };
  fc.assert(fc.property(fc.nat(99), anySide, anySide, fc.nat(5), fc.nat(5), check), RUNS);
});

test("the SIMD block denoiser equals its plain twin, with and without a pilot and a guide", () => {
  const anyShape = fc.record({
    width: fc.constantFrom(16, 32),
    height: fc.constantFrom(8, 16),
    frequencies: fc.constantFrom(4, 8),
    overlap: fc.constantFrom(2, 4),
  });
  const check = (seed, width, height, shape, isPiloted, isGuided) => {
    const [guide, own] = [seed, seed + 1].map((each) => noisyPlane(width, height, each));
    const plane = mixed([guide, own], [0.7, 1]);
    const prior = (across, down) => 1 - across * down - down;
    const options = {
      shape,
      flat: 0.3,
      rising: 0.5,
      strength: 2,
      prior,
      pilot: isPiloted ? own : undefined,
      guide: isGuided ? guide : undefined,
    };
    const fast = shrinkBlocks(plane, withNoiseMap(options, height));
    expect(largestGap(fast.levels, plainShrinkBlocks(plane, options).levels)).toBeLessThan(1e-3);
  };
  fc.assert(fc.property(fc.nat(99), anySide, anySide, anyShape, fc.boolean(), fc.boolean(), check), RUNS);
});

test("with no noise the block denoiser gives the plane back", () => {
  const plane = noisyPlane(50, 37, 1);
  const options = {
    shape: { width: 16, height: 8, frequencies: 8, overlap: 2 },
    flat: 0,
    rising: 0,
    strength: 1,
    prior: () => 1,
  };
  expect(largestGap(shrinkBlocks(plane, withNoiseMap(options, 37)).levels, plane.levels)).toBeLessThan(1e-3);
});

test("the SIMD fold finds a pulse train in noise, and sums it as its plain twin does", () => {
  const check = (seed, eighths) => {
    const period = 40 + eighths / 8;
    const series = whiteNoise(900, seed);
    for (let row = 0; row < 20; row++) series[880 - Math.round(row * period)] += 4;
    const comb = bestComb(series, { shortest: 38, longest: 44, step: 1 / 8 }, 20);
    expect([comb.last, comb.period]).toEqual([880, period]);
    expect(comb.sum).toBeCloseTo(plainCombSum(series, 880, period, 20), 3);
  };
  fc.assert(fc.property(fc.nat(99), fc.nat(24), check), RUNS);
});
