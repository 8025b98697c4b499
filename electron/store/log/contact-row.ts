import { slotOf } from "../../../core/logbook/awards.ts";
import { BAND_NAMES } from "../../../core/logbook/bands.ts";
import { qslState } from "../../../core/logbook/confirmations.ts";
import { homeCall } from "../../../core/logbook/contact.ts";
import { contactPlace } from "../../../core/logbook/dxcc/contact-place.ts";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { entityNumbered } from "../../../core/logbook/dxcc/locate-call.ts";
import { type Fields, foldForSearch, startedAtMs } from "../../../core/logbook/fields.ts";
import { modeOf } from "../../../core/logbook/same-contact.ts";

/** In the order of `contactRow`'s properties. */
export const ROW_COLUMNS = `call, home_call, started_ms, band, band_order, mode, sstv, satellite, slot,
  entity, entity_name, continent, cq_zone, square, qsl, two_way, name, words, frequency_hz`;

const SEARCHED =
  "CALL NAME NAME_INTL QTH QTH_INTL GRIDSQUARE STATE IOTA SAT_NAME COMMENT COMMENT_INTL NOTES NOTES_INTL".split(" ");

/** What the `contacts` table holds for a contact with these fields. */
export function contactRow(file: CountryFile, fields: Fields) {
  const { entity, continent, cqZone, square } = contactPlace(file, fields);
  const entityName = entityNumbered(file, entity)?.name ?? (entity ? (fields.COUNTRY ?? `Entity ${entity}`) : "");
  const band = fields.BAND?.toLowerCase() ?? "";
  const bandOrder = BAND_NAMES.indexOf(band);
  const mode = modeOf(fields);
  const satellite = fields.SAT_NAME?.toUpperCase() ?? (fields.PROP_MODE?.toUpperCase() === "SAT" ? "" : null);
  let words = entityName;
  for (const name of SEARCHED) if (fields[name]) words += ` ${fields[name]}`;
  // Some loggers write "Martin 1" as the mode.
  if (mode === "SSTV") for (const name of [fields.MODE, fields.SUBMODE]) if (name && name !== mode) words += ` ${name}`;
  return {
    call: fields.CALL,
    home_call: homeCall(fields.CALL),
    started_ms: startedAtMs(fields),
    band,
    band_order: bandOrder,
    mode,
    sstv: Number(mode === "SSTV"),
    satellite,
    slot: slotOf(bandOrder < 0 ? "" : band, satellite),
    entity,
    entity_name: entityName,
    continent,
    cq_zone: cqZone,
    square,
    qsl: qslState(fields),
    two_way: Number(fields.SWL?.toUpperCase() !== "Y"),
    name: foldForSearch(fields.NAME ?? ""),
    words: foldForSearch(words),
    frequency_hz: Math.round(1e6 * Number(fields.FREQ)) || null,
  };
}
