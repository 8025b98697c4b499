import { type Plane, rowOf } from "../../../dsp/plane.ts";
import { mean, range } from "../../../dsp/statistics.ts";
import { blankPicture, type Picture } from "../../../picture.ts";
import type { Mode } from "../../mode.ts";
import { channelsOf, type Planes, toPicture } from "../../planes.ts";
import type { RowRange } from "../reception.ts";

/** Filters smear this much of each neighbouring segment into a scan, and of a sync pulse up to the larger figure. */
const SMEAR_MS = 0.25;
const WIDEST_SYNC_SMEAR_MS = 1.6;
const SUNKEN_LEVELS = 6;

/** How many columns at the right edge sink towards the sync that follows them. */
function sunkenColumns(plane: Plane, rows: number[], mostColumns: number): number {
  const fromRight = (columns: number): number =>
    mean(rows.map((y) => plane.levels[(y + 1) * plane.width - 1 - columns]));
  const usual = fromRight(mostColumns);
  return range(mostColumns).find((columns) => fromRight(columns) > usual - SUNKEN_LEVELS) ?? mostColumns;
}

/**
 * The picture's rows `first` up to `end`. Smear in a colour difference makes a bright stripe down the picture's edge, so
 * those columns of the planes are replaced, in place, by the nearest good one.
 */
export function rowsOfPlanes(mode: Mode, planes: Planes, { first, end }: RowRange): Picture {
  for (const line of mode.cycle) {
    for (const scan of line) {
      if (scan.kind !== "scan" || (scan.channel !== "cr" && scan.channel !== "cb")) continue;
      const plane = planes[channelsOf(mode).indexOf(scan.channel)];
      const span = mode.height / plane.height;
      const rows = range(Math.ceil(end / span)).slice(Math.floor(first / span));
      const columnsIn = (ms: number): number => Math.ceil((ms * plane.width) / scan.ms);
      const left = columnsIn(SMEAR_MS);
      const isLast = scan === line.findLast(({ kind }) => kind === "scan");
      const right =
        plane.width - Math.max(left, isLast ? sunkenColumns(plane, rows, columnsIn(WIDEST_SYNC_SMEAR_MS)) : 0);
      for (const row of rows.map((y) => rowOf(plane, y))) row.fill(row[left], 0, left).fill(row[right - 1], right);
    }
  }
  return toPicture(mode, planes, first, end);
}

/** The whole picture, black outside the received rows. */
export function pictureOfRows(mode: Mode, planes: Planes, rows: RowRange): Picture {
  if (rows.first === 0 && rows.end === mode.height) return rowsOfPlanes(mode, planes, rows);
  const picture = blankPicture(mode.width, mode.height);
  picture.rgb.set(rowsOfPlanes(mode, planes, rows).rgb, rows.first * mode.width * 3);
  return picture;
}
