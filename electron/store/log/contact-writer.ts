import type { Database } from "better-sqlite3";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import type { Fields } from "../../../core/logbook/fields.ts";
import { contactRow, ROW_COLUMNS } from "./contact-row.ts";
import { NAME_INDEX } from "./schema.ts";
import { TALLIED_COLUMNS, type Tallied, TallyKeeper } from "./tally-keeper.ts";

const VALUES = ROW_COLUMNS.replace(/\w+/g, "?");
/** From this many new contacts on, sorting the names once costs less than putting each in its place. */
const MANY_CONTACTS = 5000;

/** Every change to a contact goes through here, which keeps the tables in step. Those in the bin are not tallied. */
function contactWriter(db: Database, file: CountryFile) {
  const insertRow = db.prepare(`INSERT OR FAIL INTO contacts (import_id, ${ROW_COLUMNS}) VALUES (?, ${VALUES})`);
  const updateRow = db.prepare(`UPDATE contacts SET (${ROW_COLUMNS}) = (${VALUES}) WHERE id = ?`);
  const getTallied = db.prepare<[number], Tallied>(
    `SELECT ${TALLIED_COLUMNS} FROM contacts WHERE id = ? AND binned_ms IS NULL`,
  );
  const putFields = db.prepare("INSERT OR REPLACE INTO contact_fields VALUES (?, ?)");
  const getFields = db.prepare<[number], string>("SELECT fields FROM contact_fields WHERE id = ?").pluck();
  const tallies = new TallyKeeper();
  let inserted = 0;

  return {
    /** Gives the new ids. Each step is done for all at once, which keeps its tables in the processor's cache. */
    insert(contacts: Fields[], importId: number | null): number[] {
      if (inserted < MANY_CONTACTS && inserted + contacts.length >= MANY_CONTACTS)
        db.exec("DROP INDEX contacts_by_name");
      inserted += contacts.length;
      const rows = contacts.map((fields) => contactRow(file, fields));
      for (const row of rows) tallies.count(row, 1);
      const ids = rows.map((row) => Number(insertRow.run(importId, ...Object.values(row)).lastInsertRowid));
      for (const [index, id] of ids.entries()) putFields.run(id, JSON.stringify(contacts[index]));
      return ids;
    },
    replace(id: number, fields: Fields): void {
      const [before, row] = [getTallied.get(id), contactRow(file, fields)];
      updateRow.run(...Object.values(row), id);
      putFields.run(id, JSON.stringify(fields));
      if (!before) return;
      tallies.count(before, -1);
      tallies.count(row, 1);
    },
    /** Moves contacts to the bin, or with null takes them out again. */
    setBinned(ids: number[], binnedMs: number | null): void {
      const move = db.prepare<[number | null, string], Tallied>(
        `UPDATE contacts NOT INDEXED SET binned_ms = ?
         WHERE id IN (SELECT value FROM json_each(?)) AND binned_ms ${binnedMs === null ? "NOTNULL" : "ISNULL"}
         RETURNING ${TALLIED_COLUMNS}`,
      );
      for (const row of move.iterate(binnedMs, JSON.stringify(ids))) tallies.count(row, binnedMs === null ? 1 : -1);
    },
    fieldsOf(id: number): Fields | null {
      const json = getFields.get(id);
      return json ? JSON.parse(json) : null;
    },
    finish(): void {
      tallies.writeTo(db);
      if (inserted >= MANY_CONTACTS) db.exec(NAME_INDEX);
    },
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
