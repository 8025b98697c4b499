/** Whatever the signal measures, a picture is judged by whether each row follows from the one above. */
import { mean, range } from "../../../dsp/statistics.ts";
import type { Picture } from "../../../picture.ts";
import type { RowRange } from "../reception.ts";

const COLUMNS = 160;
const MOST_ROWS = 64;
/** Photographs and lettering stay well under these. */
const MOST_SHARE = { moved: 0.15, unrelated: 0.5 };
/** In columns. A slanting edge moves less than the first of these from row to row. */
const SHIFTS = [2, 3, 4, 6, 8, 11, 15].flatMap((shift) => [shift, -shift]);
const FAR_SHIFTS = [23, 41, 67];
/** A row with less contrast than this, in levels, is mostly noise, and cannot show that it is out of place. */
const plainLevelsAt = (snrDb: number): number => 8 + 80 * 10 ** (-snrDb / 20);

/** Green stands for brightness. A band of another level across the whole picture is the sender's own. */
function rowAt({ width, rgb }: Picture, y: number): Float32Array {
  const row = new Float32Array(COLUMNS);
  let total = 0;
  const span = Math.ceil(width / COLUMNS);
  for (let column = 0; column < COLUMNS; column++) {
    const first = y * width + Math.min(width - span, Math.floor((column * width) / COLUMNS));
    let green = 0;
    for (let i = first; i < first + span; i++) green += rgb[3 * i + 1];
    row[column] = green / span;
    total += green;
  }
  const level = total / span / COLUMNS;
  for (let column = 0; column < COLUMNS; column++) row[column] -= level;
  return row;
}

function gapBetween(upper: Float32Array, lower: Float32Array, shift: number): number {
  let total = 0;
  for (let i = 0; i < COLUMNS; i++) total += Math.abs(upper[i] - lower[(i + COLUMNS + shift) % COLUMNS]);
  return total / COLUMNS;
}

/** Whether many rows fit the row above only when moved sideways, or most not at all. */
export function isRagged(picture: Picture, { first, end }: RowRange, snrDb: number): boolean {
  // The modes that send two rows to a line slip only above the even ones.
  const step = 2 * Math.ceil((end - first) / MOST_ROWS / 2);
  const verdicts = range(Math.floor((end - first - 1) / step)).flatMap((i) => {
    const y = first + (i + 1) * step;
    const [upper, lower] = [y - 1, y].map((at) => rowAt(picture, at));
    const unrelated = mean(FAR_SHIFTS.map((shift) => gapBetween(upper, lower, shift)));
    if (unrelated < plainLevelsAt(snrDb)) return [];
    const gap = gapBetween(upper, lower, 0);
    const mayBeMoved = gap > 0.2 * unrelated;
    const isMoved = mayBeMoved && SHIFTS.some((shift) => gapBetween(upper, lower, shift) < 0.6 * gap);
    return [{ isMoved, isUnrelated: gap > 0.85 * unrelated }];
  });
  const shareOf = (key: "isMoved" | "isUnrelated"): number => mean(verdicts.map((verdict) => Number(verdict[key])));
  return (
    verdicts.length >= 8 && (shareOf("isMoved") > MOST_SHARE.moved || shareOf("isUnrelated") > MOST_SHARE.unrelated)
  );
}
