import type { Database } from "better-sqlite3";
import { slotOf } from "../../../core/logbook/awards.ts";
import { BAND_NAMES } from "../../../core/logbook/bands.ts";
import { qslState } from "../../../core/logbook/confirmations.ts";
import { homeCall } from "../../../core/logbook/contact.ts";
import { contactPlace } from "../../../core/logbook/dxcc/contact-place.ts";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { entityNumbered } from "../../../core/logbook/dxcc/locate-call.ts";
import { type Fields, foldForSearch, startedAtMs } from "../../../core/logbook/fields.ts";
import { modeOf } from "../../../core/logbook/same-contact.ts";
import { tallyKeeper } from "./award-tallies.ts";

const SEARCHED =
  "CALL NAME NAME_INTL QTH QTH_INTL GRIDSQUARE STATE IOTA SAT_NAME COMMENT COMMENT_INTL NOTES NOTES_INTL".split(" ");

const COLUMNS = `call, home_call, started_ms, band, band_order, mode, sstv, satellite, slot,
  entity, entity_name, continent, cq_zone, square, qsl, two_way, name, words`;
const VALUES = COLUMNS.replace(/\w+/g, "?");

/** The values of `COLUMNS`, in that order. */
function derive(file: CountryFile, fields: Fields) {
  const { entity, continent, cqZone, square } = contactPlace(file, fields);
  const entityName = entityNumbered(file, entity)?.name ?? (entity ? (fields.COUNTRY ?? `Entity ${entity}`) : "");
  const band = fields.BAND?.toLowerCase() ?? "";
  const bandOrder = BAND_NAMES.indexOf(band);
  const mode = modeOf(fields);
  const satellite = fields.SAT_NAME?.toUpperCase() ?? (fields.PROP_MODE?.toUpperCase() === "SAT" ? "" : null);
  let words = entityName;
  for (const name of SEARCHED) if (fields[name]) words += ` ${fields[name]}`;
  return [
    fields.CALL,
    homeCall(fields.CALL),
    startedAtMs(fields),
    band,
    bandOrder,
    mode,
    Number(mode === "SSTV"),
    satellite,
    slotOf(bandOrder < 0 ? "" : band, satellite),
    entity,
    entityName,
    continent,
    cqZone,
    square,
    qslState(fields),
    Number(fields.SWL?.toUpperCase() !== "Y"),
    foldForSearch(fields.NAME ?? ""),
    foldForSearch(words),
  ];
}

/** Every change to a contact goes through here, which keeps the tables in step. */
function contactWriter(db: Database, file: CountryFile) {
  const insertRow = db.prepare(`INSERT OR FAIL INTO contacts (import_id, ${COLUMNS}) VALUES (?, ${VALUES})`);
  const updateRow = db.prepare(`UPDATE contacts SET (${COLUMNS}) = (${VALUES}) WHERE id = ?`);
  const binRows = db.prepare("UPDATE contacts SET binned_ms = ? WHERE id IN (SELECT value FROM json_each(?))");
  const putFields = db.prepare("INSERT OR REPLACE INTO contact_fields VALUES (?, ?)");
  const getFields = db.prepare<[number], string>("SELECT fields FROM contact_fields WHERE id = ?").pluck();
  const tally = tallyKeeper(db);
  /** Out of the tallies until `finish` adds them all at once. */
  const untallied = new Set<number>();

  function aboutToChange(ids: number[]): void {
    const tallied = new Set(ids.filter((id) => !untallied.has(id)));
    if (tallied.size > 0) tally(tallied, -1);
    for (const id of tallied) untallied.add(id);
  }

  return {
    /** Optional, and much faster than leaving it to each `replace`. */
    aboutToChange,
    insert(fields: Fields, importId: number | null): number {
      const id = Number(insertRow.run(importId, derive(file, fields)).lastInsertRowid);
      putFields.run(id, JSON.stringify(fields));
      untallied.add(id);
      return id;
    },
    replace(id: number, fields: Fields): void {
      aboutToChange([id]);
      updateRow.run(derive(file, fields), id);
      putFields.run(id, JSON.stringify(fields));
    },
    /** Moves contacts to the bin, or with null takes them out again. */
    setBinned(ids: number[], binnedMs: number | null): void {
      aboutToChange(ids);
      binRows.run(binnedMs, JSON.stringify(ids));
    },
    fieldsOf(id: number): Fields | null {
      const json = getFields.get(id);
      return json ? JSON.parse(json) : null;
    },
    finish: () => tally(untallied, 1),
  };
}

export type ContactWriter = Omit<ReturnType<typeof contactWriter>, "finish">;

/** Does some work on checked contacts in one transaction, which is on disk when this returns. */
export function writing<Result>(db: Database, file: CountryFile, work: (writer: ContactWriter) => Result): Result {
  const transaction = db.transaction(() => {
    const writer = contactWriter(db, file);
    const result = work(writer);
    writer.finish();
    return result;
  });
  return transaction.immediate();
}
