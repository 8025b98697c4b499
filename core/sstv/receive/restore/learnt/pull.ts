import { blankPlane, type Plane } from "../../../../dsp/plane.ts";

/** Keeps a row with no signal at all solvable. */
const LEAST_PRECISION = 1e-9;

/**
 * The likeliest change to each row, if its pixels were each in doubt by `doubtLevels`, given that they were seen `gaps` higher.
 * The noise is white in the phase, which is the running sum of the levels, with the given `precision` (one over its variance).
 * That makes a tridiagonal system for each row. The result is multiplied by `gain`.
 */
export function pull(gaps: Plane, precision: Plane, doubtLevels: number, gain: number): Plane {
  const { width, height } = gaps;
  const change = blankPlane(width, height);
  const [shares, phases] = [new Float64Array(width), new Float64Array(width)];
  const variance = doubtLevels * doubtLevels;
  for (let row = 0; row < width * height; row += width) {
    let seenPhase = 0;
    let share = 1 / (1 + variance * precision.levels[row] + LEAST_PRECISION);
    let phase = 0;
    for (let x = 0; x < width; x++) {
      shares[x] = share;
      phases[x] = phase;
      const weight = variance * precision.levels[row + x] + LEAST_PRECISION;
      seenPhase += gaps.levels[row + x];
      share = 1 / ((x < width - 1 ? 2 : 1) + weight - share);
      phase = share * (weight * seenPhase + phase);
    }
    for (let x = width - 1; x >= 0; x--) {
      const before = phases[x] + shares[x] * phase;
      change.levels[row + x] = gain * (phase - before);
      phase = before;
    }
  }
  return change;
}
