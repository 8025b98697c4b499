import type { Database } from "better-sqlite3";
import { type AwardRules, STANDING, type Standing, type Tallies } from "../../../core/logbook/awards.ts";
import type { Contact, ContactFilter } from "../../../core/logbook/contact.ts";
import { confirmingBits, contactConditions, contactsById } from "./find-contacts.ts";

function clauses({ allModes, countEqsl }: AwardRules) {
  const { heard, worked, confirmed } = STANDING;
  return {
    best: `max(iif(two_way, iif(qsl & ${confirmingBits(countEqsl)}, ${confirmed}, ${worked}), ${heard}))`,
    counted: `FROM contacts WHERE binned_ms IS NULL ${allModes ? "" : "AND sstv"}`,
  };
}

/** Each query reads one covering index in order, and never the table. */
export function logTallies(db: Database, rules: AwardRules): Tallies {
  const { best, counted } = clauses(rules);
  // One JSON text crosses into JavaScript much faster than thousands of rows.
  const rows = (columns: string, rest: string) =>
    JSON.parse(
      db
        .prepare<[], string>(
          `SELECT '[' || coalesce(group_concat(row), '') || ']' FROM (SELECT json_array(${columns}) AS row ${counted} ${rest})`,
        )
        .pluck()
        .get() ?? "[]",
    );
  return {
    entities: rows(`entity, slot, ${best}, count(*)`, "GROUP BY entity, slot"),
    zones: rows(`cq_zone, continent, ${best}`, "GROUP BY cq_zone, continent"),
    squares: rows(`square, ${best}`, "AND square > '' GROUP BY square"),
  };
}

/** One entity's best standing in each slot. */
export function entitySlots(db: Database, rules: AwardRules, entity: number): Map<string, Standing> {
  const { best, counted } = clauses(rules);
  const query = db.prepare<[number], [string, Standing]>(
    `SELECT slot, ${best} ${counted} AND entity = ? GROUP BY slot`,
  );
  return new Map(query.raw().all(entity));
}

/** The first confirmed contact with each entity, among those that the filter lets through. */
export function claimContacts(db: Database, rules: AwardRules, filter: ContactFilter): Contact[] {
  const mode = rules.allModes ? undefined : "SSTV";
  const where = contactConditions({ ...filter, mode, qsl: "confirmed", countEqsl: rules.countEqsl, twoWay: true });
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
