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

/** Writes checked contacts, keeping both tables in step. The caller holds the transaction. */
export function contactWriter(db: Database, file: CountryFile) {
  const insertRow = db.prepare(`INSERT INTO contacts (import_id, ${COLUMNS}) VALUES (?, ${VALUES})`);
  const updateRow = db.prepare(`UPDATE contacts SET (${COLUMNS}) = (${VALUES}) WHERE id = ?`);
  const putFields = db.prepare("INSERT OR REPLACE INTO contact_fields VALUES (?, ?)");
  const getFields = db.prepare<[number], string>("SELECT fields FROM contact_fields WHERE id = ?").pluck();
  return {
    insert(fields: Fields, importId: number | null): number {
      const id = Number(insertRow.run(importId, derive(file, fields)).lastInsertRowid);
      putFields.run(id, JSON.stringify(fields));
      return id;
    },
    replace(id: number, fields: Fields): void {
      updateRow.run(derive(file, fields), id);
      putFields.run(id, JSON.stringify(fields));
    },
    fieldsOf(id: number): Fields | null {
      const json = getFields.get(id);
      return json ? JSON.parse(json) : null;
    },
  };
}

export type ContactWriter = ReturnType<typeof contactWriter>;
