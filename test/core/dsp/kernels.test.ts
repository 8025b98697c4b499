import fc from "fast-check";
import { expect, test } from "vitest";
import { phaseSteps, rotated } from "../../../core/dsp/complex.ts";
import { Fft } from "../../../core/dsp/fft.ts";
import { filterBank, filtered, sampleThrough } from "../../../core/dsp/fir.ts";
import { largestGap, whiteNoise } from "../../support/arrays.ts";
import * as plain from "../../support/plain-signal-kernels.ts";

const RUNS = { seed: 1, numRuns: 40 };
const anySeed = fc.nat(1e6);
const anyLength = fc.integer({ min: 1, max: 700 });
const noisySignal = (length, seed) => ({ re: whiteNoise(length, seed), im: whiteNoise(length, seed + 1) });

test("the SIMD filter equals its plain twin", () => {
  const check = (seed, length, half) => {
    const [input, taps] = [whiteNoise(length, seed), whiteNoise(2 * half + 1, seed + 1)];
    expect(largestGap(filtered(input, taps), plain.plainFiltered(input, taps))).toBeLessThan(1e-4);
  };
  fc.assert(fc.property(anySeed, anyLength, fc.nat(40), check), RUNS);
});

test("the SIMD polyphase filter equals its plain twin, past both ends of the input too", () => {
  const check = (seed, length, startEighths, stepEighths) => {
    const bank = filterBank(11, 8, (lag) => Math.cos(lag) * Math.exp((-lag * lag) / 50));
    const call = [bank, whiteNoise(length, seed), startEighths / 8, stepEighths / 8, 90];
    expect(largestGap(sampleThrough(...call), plain.plainSampleThrough(...call))).toBeLessThan(1e-4);
  };
  fc.assert(
    fc.property(anySeed, anyLength, fc.integer({ min: -900, max: 900 }), fc.integer({ min: 1, max: 40 }), check),
    RUNS,
  );
});

test("the SIMD mixer equals its plain twin", () => {
  const check = (seed, length, direction) => {
    const call = [noisySignal(length, seed), whiteNoise(length, seed + 2), direction];
    const [fast, slow] = [rotated(...call), plain.plainRotated(...call)];
    expect(Math.max(largestGap(fast.re, slow.re), largestGap(fast.im, slow.im))).toBeLessThan(1e-4);
  };
  fc.assert(fc.property(anySeed, anyLength, fc.constantFrom(1, -1), check), RUNS);
});

test("the SIMD discriminator equals its plain twin", () => {
  const check = (seed, length) => {
    const signal = noisySignal(length, seed);
    expect(largestGap(phaseSteps(signal, 0.3), plain.plainPhaseSteps(signal, 0.3))).toBeLessThan(1e-5);
  };
  fc.assert(fc.property(anySeed, anyLength, check), RUNS);
});

test.each([4, 8, 128, 4096])("the SIMD FFT of %i points equals its plain twin, and its inverse undoes it", (size) => {
  const [fast, slow, original] = [1, 1, 1].map((seed) => noisySignal(size, seed));
  const fft = new Fft(size);
  fft.forward(fast.re, fast.im);
  plain.plainFft(slow.re, slow.im);
  expect(Math.max(largestGap(fast.re, slow.re), largestGap(fast.im, slow.im))).toBeLessThan(1e-3);
  fft.inverse(fast.re, fast.im);
  expect(Math.max(largestGap(fast.re, original.re), largestGap(fast.im, original.im))).toBeLessThan(1e-4);
});
