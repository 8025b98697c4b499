/** Below the FM threshold one line says little, but a column of lines still shows which frequency is strongest. */
import { type ComplexSignal, powerOf, rotated } from "../../../dsp/complex.ts";
import { filterBank, sampleThrough } from "../../../dsp/fir.ts";
import { blankPlane, blurred, type Plane, rowOf, stretched } from "../../../dsp/plane.ts";
import { clamp, range, valueAt } from "../../../dsp/statistics.ts";
import type { Planes } from "../../planes.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { heardHz } from "../track/track.ts";
import type { Timeline } from "./timeline.ts";

const CANDIDATE_LEVELS = 13;

/** The likeliest level of each pixel, from the power near each level's frequency in it and its neighbours. */
export function firstEstimate(signal: ComplexSignal, timeline: Timeline, snrDb: number): Planes {
  const { mode, scans } = timeline;
  const { blackHz, whiteHz } = mode.band;
  const weakness = clamp((8 - snrDb) / 13, 0, 1.3);
  // The weaker the signal, the longer the window and the more lines it takes.
  const sigmaRows = 0.7 + 1.3 * weakness;
  const sigma = ((0.4 + 0.3 * weakness) * HEARD_RATE_HZ * (800 / (whiteHz - blackHz)) ** 0.4) / 1000;
  const step = Math.max(2, Math.round(sigma));
  const bank = filterBank(Math.ceil(2.7 * sigma), 1, (lag) => Math.exp(-0.5 * (lag / sigma) ** 2));
  const count = Math.ceil(timeline.length / step);
  const planes = timeline.zeros();
  const columnsOf = (plane: number): number => {
    const pixelSamples = scans.find((scan) => scan.plane === plane)?.pixelSamples ?? 1;
    return Math.min(mode.width, Math.ceil((mode.width * pixelSamples) / step));
  };
  const grids = planes.map(({ height }, plane) => blankPlane(columnsOf(plane), height));

  const levels = range(CANDIDATE_LEVELS).map((i) => (255 * i) / (CANDIDATE_LEVELS - 1));
  const turns = new Float32Array(timeline.length);
  const powers = levels.map((level) => {
    for (const line of timeline.lines) {
      const [start, end] = timeline.spanOf(line);
      const perSample = heardHz(blackHz + ((whiteHz - blackHz) * level) / 255, line) / HEARD_RATE_HZ;
      for (let i = start; i < end; i++) turns[i] = perSample * (i - start);
    }
    const { re, im } = rotated(signal, turns, -1);
    const power = powerOf({ re: sampleThrough(bank, re, 0, step, count), im: sampleThrough(bank, im, 0, step, count) });
    for (const { plane, row, start, pixelSamples } of scans) {
      const cells = rowOf(grids[plane], row);
      const cellSamples = (pixelSamples * mode.width) / cells.length;
      for (let x = 0; x < cells.length; x++) cells[x] = valueAt(power, (start + (x + 0.5) * cellSamples) / step);
    }
    return grids.map((grid) => blurred(grid, 0.5, sigmaRows * Math.sqrt(grid.height / mode.height)));
  });

  return planes.map((_, plane) =>
    stretched(
      softPeaks(
        powers.map((layer) => layer[plane].levels),
        levels,
        grids[plane],
      ),
      mode.width,
    ),
  );
}

/** The mean of the levels, weighted by the eighth power of the power at each. */
function softPeaks(powers: Float32Array[], levels: number[], { width, height }: Plane): Plane {
  const peaks = blankPlane(width, height);
  const totals = new Float64Array(width * height).fill(1e-300);
  const sums = new Float64Array(width * height);
  for (let k = 0; k < levels.length; k++) {
    const power = powers[k];
    for (let i = 0; i < sums.length; i++) {
      const square = power[i] * power[i];
      const weight = square * square * square * square;
      sums[i] += weight * levels[k];
      totals[i] += weight;
    }
  }
  for (let i = 0; i < sums.length; i++) peaks.levels[i] = sums[i] / totals[i];
  return peaks;
}

/** Each pixel becomes the median of itself and those above and below: a slipped turn, once believed, would stay. */
export function withoutStreaks({ width, height, levels }: Plane): Plane {
  const medians = levels.slice();
  for (let i = width; i < levels.length - width; i++) {
    const above = levels[i - width];
    const below = levels[i + width];
    medians[i] = Math.max(Math.min(above, below), Math.min(Math.max(above, below), levels[i]));
  }
  return { width, height, levels: medians };
}
