import { BANDS } from "../../../core/logbook/bands.ts";
import { tidyCall } from "../../../core/logbook/check-contact.ts";
import { Conditions } from "../conditions.ts";
import type { Database } from "../database.ts";
import type { StoredPicture } from "../picture-details.ts";
import { PICTURE_COLUMNS, toStoredPicture } from "../picture-index.ts";
import { withSearch } from "../search-terms.ts";
import type { PictureChoices, PictureFilter } from "./picture-filter.ts";
import { pictureMatches } from "./picture-search.ts";

const FILTERED = "pictures INDEXED BY pictures_filter";
const PROPOSED = "proposals CROSS JOIN pictures ON id = picture_id WHERE state = 'waiting'";

function conditions(db: Database, filter: PictureFilter): Conditions {
  const [, lowMhz, highMhz] = BANDS.find(([name]) => name === filter.band) ?? [];
  const where = new Conditions()
    .always(filter.binned ? "binned_ms IS NOT NULL" : "binned_ms IS NULL")
    .given("time_ms >= ?", filter.fromMs)
    .given("time_ms < ?", filter.untilMs)
    .given("kind = ?", filter.kind)
    .given("mode_id = ?", filter.modeId)
    .given("frequency_hz >= ?", lowMhz && Math.round(lowMhz * 1e6))
    .given("frequency_hz <= ?", highMhz && Math.round(highMhz * 1e6))
    .given("instr('/' || sender || '/', ?)", filter.call?.trim() && `/${tidyCall(filter.call)}/`)
    .given("sender IN (SELECT value FROM json_each(?))", filter.calls && JSON.stringify(filter.calls))
    .given("satellite = ?", filter.satellite)
    .given("snr_db >= ?", filter.snrDb)
    .always(filter.complete && "complete")
    .always(filter.starred && "starred")
    .always(filter.proposed && `+number IN (SELECT number FROM ${PROPOSED})`)
    .given("tags != '[]' AND EXISTS (SELECT 1 FROM json_each(tags) WHERE value = ?)", filter.tag);
  return withSearch(where, filter.text, (term) => pictureMatches(db, term, filter.binned));
}

/** Row numbers in the order shown. A limit of -1 means all. */
function findNumbers(db: Database, where: Conditions, oldestFirst = false, offset = 0, limit = -1): number[] {
  const order = oldestFirst ? "ASC" : "DESC";
  return db
    .prepare<unknown[], number>(
      `SELECT number FROM ${FILTERED} WHERE ${where} ORDER BY time_ms ${order} LIMIT ? OFFSET ?`,
    )
    .pluck()
    .all(where.values, limit, offset);
}

export function findPictures(db: Database, filter: PictureFilter, offset: number, limit: number) {
  const where = conditions(db, filter);
  const total = db
    .prepare<unknown[], number>(`SELECT count(*) FROM ${FILTERED} WHERE ${where}`)
    .pluck()
    .get(where.values);
  const get = db.prepare(`SELECT ${PICTURE_COLUMNS} FROM pictures WHERE number = ?`);
  const pictures: StoredPicture[] = findNumbers(db, where, filter.oldestFirst, offset, limit).map((number) =>
    toStoredPicture(get.get(number)),
  );
  return { total: total ?? 0, pictures };
}

export function findPictureIds(db: Database, filter: PictureFilter, offset = 0, limit = -1): string[] {
  const get = db.prepare<[number], string>("SELECT id FROM pictures WHERE number = ?").pluck();
  return findNumbers(db, conditions(db, filter), filter.oldestFirst, offset, limit).map(
    (number) => get.get(number) as string,
  );
}

/** The values that the filters can offer. */
export function pictureChoices(db: Database): PictureChoices {
  const column = <Value>(sql: string) => db.prepare<[], Value>(sql).pluck().all();
  const kept = `FROM ${FILTERED} WHERE binned_ms IS NULL`;
  const kilohertz = column<number>(`SELECT DISTINCT round(frequency_hz / 1000) ${kept} AND frequency_hz`);
  const modeName = db
    .prepare<[string], string>(`SELECT details ->> 'modeName' ${kept} AND mode_id = ? LIMIT 1`)
    .pluck();
  const tagLists = `SELECT DISTINCT tags ${kept} AND tags != '[]'`;
  return {
    modes: column<string>(`SELECT DISTINCT mode_id ${kept} AND mode_id IS NOT NULL`)
      .map((id) => ({ id, name: modeName.get(id) ?? id }))
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })),
    bands: BANDS.filter(([, low, high]) => kilohertz.some((khz) => khz >= low * 1000 && khz <= high * 1000)).map(
      ([name]) => name,
    ),
    satellites: column<string>(`SELECT DISTINCT satellite ${kept} AND satellite IS NOT NULL`).sort(),
    tags: column<string>(`SELECT DISTINCT value FROM (${tagLists}), json_each(tags)`).sort(),
    binned: column<number>(`SELECT count(*) FROM ${FILTERED} WHERE binned_ms IS NOT NULL`)[0],
    proposed: column<number>(`SELECT count(*) FROM ${PROPOSED} AND binned_ms IS NULL`)[0],
  };
}
