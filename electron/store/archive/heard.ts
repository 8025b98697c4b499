/** What the received pictures add to the awards. */
import { STANDING, slotOf, type Tallies } from "../../../core/logbook/awards.ts";
import { bandAtMhz } from "../../../core/logbook/bands.ts";
import type { CountryFile, Place } from "../../../core/logbook/dxcc/country-file.ts";
import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { lotwSatelliteName } from "../../../core/logbook/lotw.ts";
import { isSpacecraft } from "../../../core/reading/same-station.ts";
import type { Database } from "../database.ts";
import { jsonRows } from "../json-rows.ts";
import { PICTURE_COLUMNS, toStoredPicture } from "../picture-index.ts";

const RECEIVED = "binned_ms IS NULL AND kind IN ('sstv', 'imported')";
const NAMED = `FROM pictures INDEXED BY pictures_by_sender WHERE sender IS NOT NULL AND ${RECEIVED}
  AND number IS NOT (SELECT number FROM pictures WHERE id = ?) GROUP BY sender`;
const LOCATOR = "details ->> '$.reading.locator'";
const LOCATED = `FROM pictures INDEXED BY pictures_by_square WHERE ${LOCATOR} IS NOT NULL AND ${RECEIVED}`;
/** Which picture to hang on a wall: a starred one, then a whole one, then the strongest. */
const MERIT = "starred * 2000 + complete * 1000 + coalesce(round(snr_db), 0)";

export interface HeardCall {
  call: string;
  place: Place;
  slots: string[];
  /** Of four characters, from the locators in its pictures. */
  squares: string[];
}

export const placeHeard = (file: CountryFile, call: string): Place | null =>
  isSpacecraft(call) ? null : locateCall(file, call);

/** The sender of every received picture, where it is, and on what it was heard. */
export function heardCalls(db: Database, file: CountryFile, exceptPictureId = ""): HeardCall[] {
  const heardOn = "coalesce('*' || replace(satellite, ',', ' '), CAST(frequency_hz / 1000 AS INTEGER), 0)";
  const known = new Map<string, string>();
  function toSlot(text: string): string {
    const slot =
      known.get(text) ??
      (text[0] === "*" ? slotOf("", lotwSatelliteName(text.slice(1))) : bandAtMhz(Number(text) / 1000));
    known.set(text, slot);
    return slot;
  }
  const located = Map.groupBy(jsonRows<[string, string]>(db, `sender, ${LOCATOR}`, LOCATED), ([call]) => call);
  const heard: HeardCall[] = [];
  for (const [call, sources] of jsonRows<[string, string]>(db, `sender, group_concat(${heardOn})`, NAMED, [
    exceptPictureId,
  ])) {
    const place = placeHeard(file, call);
    const squares = [...new Set(located.get(call)?.map(([, locator]) => locator.slice(0, 4)))];
    if (place) heard.push({ call, place, slots: sources.split(",").map(toSlot), squares });
  }
  return heard;
}

export function withHeard(tallies: Tallies, heard: HeardCall[]): Tallies {
  const [entities, zones] = [[...tallies.entities], [...tallies.zones]];
  for (const [place, stations] of Map.groupBy(heard, (station) => station.place)) {
    const slots = new Set<string>();
    for (const station of stations) for (const slot of station.slots) slots.add(slot);
    for (const slot of slots) entities.push([place.number, slot, STANDING.heard, 0]);
    zones.push([place.cqZone, place.continent, STANDING.heard]);
  }
  const squares = heard.flatMap((station) =>
    station.squares.map((square): Tallies["squares"][number] => [square, STANDING.heard]),
  );
  return { entities, zones, squares: [...tallies.squares, ...squares] };
}

/** The best received picture from each entity. One that is linked to a contact comes before one that was only copied. */
export function bestPictures(db: Database, file: CountryFile, linked: [entity: number, pictureId: string][]) {
  const named = jsonRows<[string, number, number]>(db, `sender, number, max(${MERIT})`, NAMED, [""]);
  const ofContacts = jsonRows<[number, number, number]>(
    db,
    `value ->> 0, number, 1500 + ${MERIT}`,
    `FROM json_each(?) CROSS JOIN pictures ON pictures.id = value ->> 1 WHERE ${RECEIVED}`,
    [JSON.stringify(linked)],
  );
  const best = new Map<number, { number: number; merit: number }>();
  function consider(entity: number | undefined, number: number, merit: number): void {
    if (entity && merit > (best.get(entity)?.merit ?? -Infinity)) best.set(entity, { number, merit });
  }
  for (const [entity, number, merit] of ofContacts) consider(entity, number, merit);
  for (const [call, number, merit] of named) consider(placeHeard(file, call)?.number, number, merit);
  const get = db.prepare(`SELECT ${PICTURE_COLUMNS} FROM pictures WHERE number = ?`);
  return [...best].map(([entity, { number }]) => ({ entity, picture: toStoredPicture(get.get(number)) }));
}
