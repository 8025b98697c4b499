import { type Plane, rowOf } from "../../../dsp/plane.ts";
import { mean, range } from "../../../dsp/statistics.ts";
import { blankPicture, type Picture } from "../../../picture.ts";
import type { Mode } from "../../mode.ts";
import { channelsOf, type Planes, toPicture } from "../../planes.ts";
import type { RowRange } from "../reception.ts";

const WIDEST_BLEED_MS = 1.6;
const BLEED_LEVELS = 6;

/**
 * Filters smear a sync pulse into the scan before it. In a colour difference that makes a bright green stripe down the
 * right edge, so the columns that sink towards the sync are replaced, in place, by the last one that does not.
 */
function trimBleed(plane: Plane, rows: number[], scanMs: number): void {
  const { width } = plane;
  const inner = width - 1 - Math.ceil((WIDEST_BLEED_MS * width) / scanMs);
  const columnMean = (x: number): number => mean(rows.map((y) => plane.levels[y * width + x]));
  const usual = columnMean(inner);
  let last = width - 1;
  while (last > inner && columnMean(last) < usual - BLEED_LEVELS) last--;
  for (const y of rows) rowOf(plane, y).fill(plane.levels[y * width + last], last + 1);
}

/** The picture's rows `first` up to `end`. The planes are tidied at their edge on the way. */
export function rowsOfPlanes(mode: Mode, planes: Planes, { first, end }: RowRange): Picture {
  for (const line of mode.cycle) {
    const last = line.findLast(({ kind }) => kind !== "hold");
    if (last?.kind !== "scan" || (last.channel !== "cr" && last.channel !== "cb")) continue;
    const plane = planes[channelsOf(mode).indexOf(last.channel)];
    const span = mode.height / plane.height;
    trimBleed(plane, range(Math.ceil(end / span)).slice(Math.floor(first / span)), last.ms);
  }
  return toPicture(mode, planes, first, end);
}

/** The whole picture, black outside the received rows. */
export function pictureOfRows(mode: Mode, planes: Planes, rows: RowRange): Picture {
  const picture = blankPicture(mode.width, mode.height);
  picture.rgb.set(rowsOfPlanes(mode, planes, rows).rgb, rows.first * mode.width * 3);
  return picture;
}
