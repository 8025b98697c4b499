/** What the received pictures add to the awards. */
import { STANDING, slotOf, type Tallies } from "../../../core/logbook/awards.ts";
import { BANDS } from "../../../core/logbook/bands.ts";
import type { CountryFile, Place } from "../../../core/logbook/dxcc/country-file.ts";
import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { lotwSatelliteName } from "../../../core/logbook/lotw.ts";
import type { Database } from "../database.ts";

const RECEIVED = `FROM pictures INDEXED BY pictures_by_call
  WHERE callsign IS NOT NULL AND binned_ms IS NULL AND kind IN ('sstv', 'imported')`;

const BAND_AT = `CASE ${BANDS.map(([name, low, high]) => `WHEN frequency_hz BETWEEN ${low * 1e6} AND ${high * 1e6} THEN '${name}'`).join(" ")} ELSE '' END`;

export interface HeardCall {
  call: string;
  place: Place;
  slots: string[];
}

/** Every callsign that a received picture carries, where it is, and on what it was heard. */
export function heardCalls(db: Database, file: CountryFile): HeardCall[] {
  const rows = db
    .prepare<[], [string, string]>(
      `SELECT callsign, group_concat(DISTINCT iif(satellite IS NULL, ${BAND_AT}, '*' || replace(satellite, ',', ' ')))
       ${RECEIVED} GROUP BY callsign`,
    )
    .raw()
    .all();
  const toSlot = (text: string) => (text[0] === "*" ? slotOf("", lotwSatelliteName(text.slice(1))) : text);
  return rows.flatMap(([call, slots]) => {
    const place = locateCall(file, call);
    return place ? { call, place, slots: slots.split(",").map(toSlot) } : [];
  });
}

export function withHeard(tallies: Tallies, heard: HeardCall[]): Tallies {
  const [entities, zones] = [[...tallies.entities], [...tallies.zones]];
  for (const { place, slots } of heard) {
    for (const slot of slots) entities.push([place.number, slot, STANDING.heard, 0]);
    zones.push([place.cqZone, place.continent, STANDING.heard]);
  }
  return { ...tallies, entities, zones };
}

/** Of the pictures named and those from the calls named, the one to hang on a wall: starred, whole, then strongest. */
export function bestPictureId(db: Database, ids: string[], calls: string[]): string | undefined {
  return db
    .prepare<[string, string], string>(
      `SELECT id FROM pictures WHERE binned_ms IS NULL AND kind IN ('sstv', 'imported') AND number IN (
         SELECT number FROM pictures WHERE id IN (SELECT value FROM json_each(?))
         UNION SELECT number ${RECEIVED} AND callsign IN (SELECT value FROM json_each(?)))
       ORDER BY starred DESC, complete DESC, snr_db DESC LIMIT 1`,
    )
    .pluck()
    .get(JSON.stringify(ids), JSON.stringify(calls));
}
