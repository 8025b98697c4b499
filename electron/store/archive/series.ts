/** The ISS sends a numbered set of pictures over and over for some days. */
import { DAY_MS } from "../../../core/clock.ts";
import { best, range, sum } from "../../../core/dsp/statistics.ts";
import type { Database } from "../database.ts";
import type { StoredPicture } from "../picture-details.ts";
import { PICTURE_COLUMNS, toStoredPicture } from "../picture-index.ts";

export interface Series {
  firstMs: number;
  lastMs: number;
  /** One for each number, from 1. `copies` are ids, the best first; none for a picture that is still wanted. */
  pictures: { number: number; best: StoredPicture | null; copies: string[] }[];
}

/** An event can pause for a spacewalk. Two events are further apart than this. */
const LONGEST_PAUSE_MS = 6 * DAY_MS;

const NUMBERED = `SELECT ${PICTURE_COLUMNS} FROM pictures INDEXED BY pictures_in_series
  WHERE details ->> '$.reading.series' IS NOT NULL AND binned_ms IS NULL ORDER BY time_ms`;

/** The operator's star, then what came of it, then a stack, then the strength. */
function meritOf({ starred, complete, lostRows, height, rendering, snrDb }: StoredPicture): number {
  const lostShare = sum(lostRows.map(({ first, end }) => end - first)) / height;
  return (
    2000 * Number(starred) + 1000 * Number(complete) - 200 * lostShare + (rendering === "stacked" ? 100 : (snrDb ?? 0))
  );
}

function seriesOf(numbered: StoredPicture[]): Series {
  const [firstMs, lastMs] = [numbered[0].timeMs, numbered[numbered.length - 1].timeMs];
  const lengths = Map.groupBy(numbered, ({ reading }) => reading?.series?.of ?? 0);
  const [length, members] = best([...lengths], ([, some]) => some.length);
  const copies = Map.groupBy(members, ({ reading }) => reading?.series?.number);
  const pictures = range(length).map((index) => {
    const bestFirst = (copies.get(index + 1) ?? []).sort((a, b) => meritOf(b) - meritOf(a));
    return { number: index + 1, best: bestFirst[0] ?? null, copies: bestFirst.map(({ id }) => id) };
  });
  return { firstMs, lastMs, pictures };
}

/** The latest first. */
export function findSeries(db: Database): Series[] {
  const events: StoredPicture[][] = [];
  for (const picture of db.prepare(NUMBERED).all().map(toStoredPicture)) {
    const event = events.at(-1);
    if (event && picture.timeMs - event[event.length - 1].timeMs < LONGEST_PAUSE_MS) event.push(picture);
    else events.push([picture]);
  }
  return events.map(seriesOf).reverse();
}
