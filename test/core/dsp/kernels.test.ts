import fc from "fast-check";
import { expect, test } from "vitest";
import { AnalyticFilter } from "../../../core/dsp/analytic.ts";
import { phaseSteps, rotated } from "../../../core/dsp/complex.ts";
import { Fft, hannWindow, WindowedFft } from "../../../core/dsp/fft.ts";
import { filterBank, filtered, sampleThrough, windowedSinc } from "../../../core/dsp/fir.ts";
import { quantile } from "../../../core/dsp/statistics.ts";
import { TapeLoop } from "../../../core/dsp/tape.ts";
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

test.each([1, 2, 3, 4, 7, 200])(
  "a filter that keeps one sample in %i equals its plain twin, over many blocks",
  (step) => {
    const [input, count] = [whiteNoise(40_000, step), Math.ceil(40_100 / step)];
    const call = [filterBank(24, 1, (lag) => windowedSinc(lag, 1 / 8, 24)), input, -31, step, count];
    expect(largestGap(sampleThrough(...call), plain.plainSampleThrough(...call))).toBeLessThan(1e-5);

    const band = new AnalyticFilter(0.05, 0.25, 0.1);
    const { re, im } = band.read(input, -31, step, count);
    for (const [part, wave] of [
      [re, Math.cos],
      [im, Math.sin],
    ]) {
      const bank = filterBank(
        band.reach,
        1,
        (lag) => 2 * windowedSinc(lag, 0.1, band.reach) * wave(-0.3 * Math.PI * lag),
      );
      expect(largestGap(part, plain.plainSampleThrough(bank, input, -31, step, count))).toBeLessThan(1e-5);
    }
  },
);

test("a spectrogram's shares are those of the plain FFT", () => {
  const signal = noisySignal(500, 1);
  const shares = new WindowedFft(128).toneShares(signal, 7, 3);
  const [re, im] = [signal.re, signal.im].map((part) => hannWindow(128).map((weight, i) => weight * part[7 + 256 + i]));
  plain.plainFft(re, im);
  const powers = re.slice(0, 64).map((x, bin) => x ** 2 + im[bin] ** 2);
  const total = powers.reduce((sum, power) => sum + power);
  const expected = powers.map((power, bin) => (powers[bin - 1] + power + powers[bin + 1]) / total || 0);
  expect(largestGap(shares.subarray(128), expected)).toBeLessThan(1e-6);
});

test("a quantile is the value that a sort puts there, with twins, infinities and NaN among them", () => {
  const anyValues = fc.array(fc.oneof(fc.nat(3), fc.double()), { maxLength: 60 });
  const check = (values, share) => {
    const sorted = Float64Array.from(values).sort();
    expect(quantile(values, share) + 0).toBe((sorted[Math.round(share * (values.length - 1))] ?? 0) + 0);
  };
  fc.assert(fc.property(anyValues, fc.constantFrom(0, 0.3, 0.5, 0.9, 1), check), { ...RUNS, numRuns: 400 });
});

test("a tape loop gives back what it still holds, across its join", () => {
  const [stream, loop] = [whiteNoise(1000, 1), new TapeLoop(100)];
  for (let end = 37; end < 1000; end += 37) {
    loop.append(stream.subarray(end - 37, end));
    expect(loop.between(end - 150, end - 3)).toEqual(stream.subarray(Math.max(0, end - 100), end - 3));
  }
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
