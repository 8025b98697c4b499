/** Below the FM threshold one line says little, but a column of lines still shows which frequency is strongest. */
import { type ComplexSignal, powerOf, rotated } from "../../../dsp/complex.ts";
import { filterBank, sampleThrough } from "../../../dsp/fir.ts";
import { blankPlane, blurred, type Plane, rowOf } from "../../../dsp/plane.ts";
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
  const sigma = ((0.5 + 0.8 * weakness) * HEARD_RATE_HZ * (800 / (whiteHz - blackHz)) ** 0.4) / 1000;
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
    return grids.map((grid) => blurred(grid, 0.5, (0.7 + 1.8 * weakness) * Math.sqrt(grid.height / mode.height)));
  });

  planes.forEach((plane, index) => {
    const peaks = softPeaks(
      powers.map((layer) => layer[index]),
      levels,
    );
    for (let y = 0; y < plane.height; y++) {
      const [cells, row] = [rowOf(peaks, y), rowOf(plane, y)];
      for (let x = 0; x < row.length; x++) row[x] = valueAt(cells, ((x + 0.5) * cells.length) / row.length - 0.5);
    }
  });
  return planes;
}

/** The mean of the levels, weighted steeply towards the most powerful. */
function softPeaks(powers: Plane[], levels: number[]): Plane {
  const peaks = blankPlane(powers[0].width, powers[0].height);
  const steep = 8;
  for (let i = 0; i < peaks.levels.length; i++) {
    let most = 1e-30;
    for (const power of powers) most = Math.max(most, power.levels[i]);
    let [sum, total] = [0, 1e-9];
    for (let k = 0; k < levels.length; k++) {
      const weight = (powers[k].levels[i] / most) ** steep;
      sum += weight * levels[k];
      total += weight;
    }
    peaks.levels[i] = sum / total;
  }
  return peaks;
}
