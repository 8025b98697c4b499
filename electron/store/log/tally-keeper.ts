import type { Database } from "better-sqlite3";
import { confirmingBits } from "./find-contacts.ts";

/** The columns of `contacts` that the awards depend on. */
export interface Tallied {
  entity: number;
  slot: string;
  cq_zone: number;
  continent: string;
  square: string;
  sstv: number;
  two_way: number;
  qsl: number;
}

export const TALLIED_COLUMNS = "entity, slot, cq_zone, continent, square, sstv, two_way, qsl";

/** One place and part: records, worked, confirmed, and confirmed with eQSL; then the same four for SSTV. */
interface Change {
  place: number | string;
  part: string;
  sums: number[];
}

const SUMS = 4;

/** Gathers a transaction's changes to the `tallies` table, and writes each row once. */
export class TallyKeeper {
  private readonly changes = {
    entity: new Map<string, Change>(),
    zone: new Map<string, Change>(),
    square: new Map<string, Change>(),
  };

  /** Adds a contact, or with -1 takes it out. */
  count(contact: Tallied, sign: 1 | -1): void {
    const worked = contact.two_way ? sign : 0;
    const first = contact.sstv * SUMS;
    const add = (changes: Map<string, Change>, place: number | string, part: string) => {
      const key = `${place}${part && " "}${part}`;
      let change = changes.get(key);
      if (!change) {
        change = { place, part, sums: Array(2 * SUMS).fill(0) };
        changes.set(key, change);
      }
      change.sums[first] += sign;
      change.sums[first + 1] += worked;
      if (contact.qsl & confirmingBits(false)) change.sums[first + 2] += worked;
      if (contact.qsl & confirmingBits(true)) change.sums[first + 3] += worked;
    };
    add(this.changes.entity, contact.entity, contact.slot);
    add(this.changes.zone, contact.cq_zone, contact.continent);
    add(this.changes.square, contact.square, "");
  }

  writeTo(db: Database): void {
    const upsert = db.prepare(
      `INSERT INTO tallies VALUES (?, ?, ?, ?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET records = records + excluded.records, worked = worked + excluded.worked,
         confirmed = confirmed + excluded.confirmed, confirmed_or_eqsl = confirmed_or_eqsl + excluded.confirmed_or_eqsl`,
    );
    for (const [kind, changes] of Object.entries(this.changes)) {
      for (const { place, part, sums } of changes.values()) {
        // The column has no type, so a number would be stored as a real.
        const stored = typeof place === "number" ? BigInt(place) : place;
        for (const sstv of [0, 1]) {
          const row = sums.slice(sstv * SUMS, (sstv + 1) * SUMS);
          if (row.some(Boolean)) upsert.run(kind, stored, part, sstv, row);
        }
      }
    }
  }
}
