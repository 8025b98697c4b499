/** Each SIMD kernel beside the same sum in plain arithmetic. */

import fc from "fast-check";
import { expect, it } from "vitest";
import { blankRaster } from "../../../core/converter/frame.ts";
import { motionWorkspace } from "../../../core/converter/motion/kernels.ts";
import { mixFrames } from "../../../core/converter/video/mix.ts";
import { interpolateLines, lanczos, tapsFor, wholeWeights } from "../../../core/converter/video/scale.ts";
import { lineKernels } from "../../../core/dsp/kernels/line.generated.ts";
import { clamp } from "../../../core/dsp/statistics.ts";
import { seededRandom } from "../../../core/random.ts";

const STRIDE = 40;
const range = (count) => Array.from({ length: count }, (_, index) => index);
const sum = (count, term) => range(count).reduce((total, index) => total + term(index), 0);
const forSeeds = (check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => void check(seededRandom(seed))),
    { seed: 8, numRuns: 30 },
  );
const pick = (random, count) => Math.floor(random() * count);
const worst = (got, wanted) => Math.max(...wanted.map((level, index) => Math.abs(level - got[index])));

function noise(samples, random) {
  for (let at = 0; at < samples.length; at++) samples[at] = pick(random, 256);
  return samples;
}

function noisyRaster(size, random) {
  const raster = blankRaster(size);
  noise(raster.samples, random);
  return raster;
}

it("measures a block's difference at any eighth of a pixel", () => {
  forSeeds((random) => {
    const { kernels, allocate } = motionWorkspace(4096);
    const [a, b] = [0, 1].map(() => noise(allocate(STRIDE * 18), random));
    const [right, down] = [pick(random, 8), pick(random, 8)];
    const across = (at) => b[at] * (8 - right) + b[at + 1] * right;
    const twin = sum(256, (index) => {
      const at = (index >> 4) * STRIDE + (index & 15);
      return Math.abs(a[at] - ((across(at) * (8 - down) + across(at + STRIDE) * down + 32) >> 6));
    });
    expect(kernels.blockDifference(a.byteOffset, b.byteOffset, STRIDE, right, down)).toBe(twin);
  });
});

it("filters four moved blocks and fades between them", () => {
  forSeeds((random) => {
    const { kernels, allocate } = motionWorkspace(8192);
    const [source, blocks, out, taps] = [
      noise(allocate(STRIDE * 24), random),
      allocate(2560),
      allocate(256),
      allocate(32),
    ];
    const [width, height, count] = [8 + 8 * pick(random, 2), 8 + 8 * pick(random, 2), 1 + 3 * pick(random, 2)];
    const [across, down] = [random(), pick(random, 3) / 3].map((phase) =>
      wholeWeights(
        range(6).map((tap) => lanczos(tap - 2 - phase)),
        16_384,
      ),
    );
    new Int16Array(taps.buffer, taps.byteOffset, 12).set([...across, ...down]);
    for (const corner of range(count)) {
      const to = blocks.byteOffset + corner * 512;
      kernels.filterBlock(source.byteOffset + corner, STRIDE, width, height, taps.byteOffset, taps.byteOffset + 12, to);
    }
    kernels.storeBlock(blocks.byteOffset, count, width, height, out.byteOffset, width);
    const twin = range(width * height).map((index) => {
      const [x, y] = [index % width, Math.floor(index / width)];
      const moved = (corner) =>
        sum(6, (j) => sum(6, (i) => source[(y + j) * STRIDE + x + i + corner] * across[i] * down[j])) / 2 ** 28;
      const [right, low] = count === 1 ? [0, 0] : [(x + 0.5) / width, (y + 0.5) / height];
      return clamp(
        sum(4, (corner) => moved(corner) * (corner & 1 ? right : 1 - right) * (corner & 2 ? low : 1 - low)),
        0,
        255,
      );
    });
    expect(worst(out, twin)).toBeLessThan(0.7);
  });
});

it("halves a plane", () => {
  forSeeds((random) => {
    const { kernels, allocate } = motionWorkspace(4096);
    const [source, out] = [noise(allocate(STRIDE * 6), random), allocate(48)];
    kernels.halve(source.byteOffset, STRIDE, 16, 3, out.byteOffset, 16);
    const corners = [0, 1, STRIDE, STRIDE + 1];
    const twin = range(48).map(
      (at) => (sum(4, (i) => source[2 * ((at >> 4) * STRIDE + (at & 15)) + corners[i]]) + 2) >> 2,
    );
    expect([...out]).toEqual(twin);
  });
});

it("interpolates lines of any width", () => {
  forSeeds((random) => {
    const width = 1 + pick(random, 30);
    const [from, to] = [noisyRaster({ width, height: 12 }, random), blankRaster({ width, height: 9 })];
    const taps = tapsFor(12, 9, { first: random(), step: 4 / 3 }, "lanczos", 4 / 3);
    interpolateLines(from, to, taps);
    const twin = range(width * 9).map((at) => {
      const first = Math.floor(at / width) * taps.count;
      const total = sum(
        taps.count,
        (tap) => from.samples[taps.indices[first + tap] * width + (at % width)] * taps.weights[first + tap],
      );
      return clamp((total + 8192) >> 14, 0, 255);
    });
    expect([...to.samples]).toEqual(twin);
  });
});

it("fades between frames", () => {
  forSeeds((random) => {
    const size = { width: 1 + pick(random, 30), height: 3 };
    const [a, b, share] = [noisyRaster(size, random), noisyRaster(size, random), pick(random, 257) / 256];
    const twin = Array.from(a.samples, (level, at) => Math.round(level * (1 - share) + b.samples[at] * share));
    expect([...mixFrames([a], [b], share, [blankRaster(size)])[0].samples]).toEqual(twin);
  });
});

it("adds the neighbours' detail to a guessed line", () => {
  forSeeds((random) => {
    const width = 4 * (1 + pick(random, 7));
    const [guess, earlier, later] = range(3).map(() => noise(new Uint8Array(3 * STRIDE), random));
    const [gain, distrust] = [1 + random(), random()];
    lineKernels.begin();
    const [guessAt, earlierAt, laterAt] = [guess, earlier, later].map((samples) => lineKernels.put(samples));
    const [detailAt, doubtAt] = [lineKernels.reserve(384), lineKernels.reserve(384)];
    const lawsAt = lineKernels.put(Float32Array.from(range(16), (index) => (index % 2 ? distrust : gain)));
    for (const y of range(3)) {
      const [from, at] = [y * STRIDE, y * 128];
      lineKernels.run.compareLine(guessAt + from, earlierAt + from, laterAt + from, width, detailAt + at, doubtAt + at);
    }
    lineKernels.run.addDetail(guessAt + STRIDE, width, detailAt + 128, doubtAt + 128, -128, 128, lawsAt);

    const place = (x, y) => y * STRIDE + clamp(x, 0, width - 1);
    const detail = (x, y) => earlier[place(x, y)] + later[place(x, y)] - 2 * guess[place(x, y)];
    const doubt = (x, y) => Math.abs(earlier[place(x, y)] - later[place(x, y)]);
    const around = (term) => term(-1) + 2 * term(0) + term(1);
    const twin = range(width).map((x) => {
      const column = range(3).map((y) => detail(x, y));
      const own = column[1] - Math.max(0, Math.min(...column)) - Math.min(0, Math.max(...column));
      const merit = (4 * around((i) => Math.abs(detail(x + i, 1)))) ** 2 + 1;
      const against = distrust * around((j) => around((i) => doubt(x + i, 1 + j))) ** 2;
      return clamp(guess[place(x, 1)] + (gain * merit * own) / (merit + against) / 2, 0, 255);
    });
    expect(worst(lineKernels.bytes(guessAt + STRIDE, width), twin)).toBeLessThan(0.51);
  });
});
