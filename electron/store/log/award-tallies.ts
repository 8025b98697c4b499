import type { Database } from "better-sqlite3";
import { type AwardRules, STANDING, type Standing, type Tallies } from "../../../core/logbook/awards.ts";
import type { Contact } from "../../../core/logbook/contact.ts";
import type { ContactFilter } from "../../../core/logbook/contact-query.ts";
import { jsonRows } from "../json-rows.ts";
import { contactConditions, contactsById } from "./find-contacts.ts";

function readTallies<Row>(db: Database, { allModes, countEqsl }: AwardRules, columns: string, where: string): Row[] {
  const { heard, worked, confirmed } = STANDING;
  const standing = `iif(sum(${countEqsl ? "confirmed_or_eqsl" : "confirmed"}), ${confirmed}, iif(sum(worked), ${worked}, ${heard}))`;
  return jsonRows(
    db,
    columns.replace("standing", standing),
    `FROM tallies WHERE ${where} AND records ${allModes ? "" : "AND sstv"} GROUP BY place, part`,
  );
}

export const logTallies = (db: Database, rules: AwardRules): Tallies => ({
  entities: readTallies(db, rules, "place, part, standing, sum(records)", "kind = 'entity'"),
  zones: readTallies(db, rules, "place, part, standing", "kind = 'zone'"),
  squares: readTallies(db, rules, "place, standing", "kind = 'square' AND place > ''"),
});

/** One entity's best standing in each slot. */
export const entitySlots = (db: Database, rules: AwardRules, entity: number) =>
  readTallies<[slot: string, Standing]>(
    db,
    rules,
    "part, standing",
    `kind = 'entity' AND place = ${Math.trunc(entity)}`,
  );

/** The first confirmed contact with each entity, among those that the filter lets through. */
export function claimContacts(db: Database, rules: AwardRules, filter: ContactFilter): Contact[] {
  const mode = rules.allModes ? undefined : "SSTV";
  const where = contactConditions(db, { ...filter, mode, qsl: "confirmed", countEqsl: rules.countEqsl, twoWay: true });
  const ids = db
    .prepare<unknown[], number>(
      `SELECT id, min(started_ms) FROM contacts NOT INDEXED WHERE ${where} AND entity GROUP BY entity`,
    )
    .pluck()
    .all(where.values);
  return contactsById(db, ids);
}

/** The pictures linked to counted contacts, by entity. */
export function linkedPicturesByEntity(db: Database, rules: AwardRules): [entity: number, pictureId: string][] {
  return db
    .prepare<[], [number, string]>(
      `SELECT entity, picture_id FROM contact_pictures CROSS JOIN contacts ON id = contact_id
       WHERE binned_ms IS NULL AND two_way AND entity ${rules.allModes ? "" : "AND sstv"}`,
    )
    .raw()
    .all();
}
