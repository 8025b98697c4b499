import fc from "fast-check";
import { expect, test } from "vitest";
import { solveSymmetric } from "../../../../core/dsp/linear-system.ts";
import { atHeight } from "../../../../core/dsp/plane.ts";
import { modeById } from "../../../../core/sstv/modes.ts";
import { toPlanes } from "../../../../core/sstv/planes.ts";
import { guessOf, planesOf } from "../../../../core/sstv/receive/restore/learnt/guess.ts";
import { pull } from "../../../../core/sstv/receive/restore/learnt/pull.ts";
import { card } from "../../../support/reception.ts";

const row = (levels) => ({ width: levels.length, height: 1, levels: Float32Array.from(levels) });

test("a pull is the least-squares change, as a general solver finds it", () => {
  const pixels = fc.array(fc.tuple(fc.integer({ min: -200, max: 200 }), fc.integer({ min: 1, max: 99 })), {
    minLength: 2,
    maxLength: 12,
  });
  const holds = (given, doubtLevels) => {
    const [gaps, precisions] = [given.map(([gap]) => gap), given.map(([, each]) => each / 2048)];
    // The unknowns are the phase before the first pixel, and each pixel's change.
    const size = given.length + 1;
    const [matrix, right] = [new Float64Array(size * size), new Float64Array(size)];
    for (let edge = 0, seen = 0; edge < size; seen += gaps[edge++]) {
      const precision = precisions[Math.max(0, edge - 1)];
      if (edge > 0) matrix[edge * size + edge] += doubtLevels ** -2;
      for (let i = 0; i <= edge; i++) {
        right[i] += precision * seen;
        for (let j = 0; j <= edge; j++) matrix[i * size + j] += precision;
      }
    }
    const wanted = solveSymmetric(matrix, right).subarray(1);
    for (const [x, level] of pull(row(gaps), row(precisions), doubtLevels, 1).levels.entries())
      expect(level).toBeCloseTo(wanted[x], 2);
  };
  fc.assert(fc.property(pixels, fc.integer({ min: 1, max: 80 }), holds), { seed: 1, numRuns: 40 });
});

test("where nothing was heard, nothing pulls", () =>
  expect(Math.max(...pull(row([90, -70, 200]), row([0, 0, 0]), 20, 1).levels.map(Math.abs))).toBeLessThan(0.01));

test.each(["martin-4", "robot-12", "bw-8", "classic-128"])(
  "%s becomes a guess and comes back unchanged",
  async (modeId) => {
    const mode = modeById(modeId);
    const planes = toPlanes(mode, await card(modeId));
    for (const [i, back] of planesOf(mode, guessOf(mode, planes)).entries()) {
      const gaps = atHeight(back, planes[i].height).levels.map((level, at) => Math.abs(level - planes[i].levels[at]));
      expect(gaps.reduce((most, gap) => Math.max(most, gap))).toBeLessThan(0.01);
    }
  },
);
