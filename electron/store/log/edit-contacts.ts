import type { Database } from "better-sqlite3";
import { InputError } from "../../../core/input-error.ts";
import { bandAtMhz } from "../../../core/logbook/bands.ts";
import { checkContact, tidyValue } from "../../../core/logbook/check-contact.ts";
import { qslChange } from "../../../core/logbook/confirmations.ts";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { adifDateAndTime, type Fields, fieldName } from "../../../core/logbook/fields.ts";
import { contactWriter } from "./contact-writer.ts";

/** Fields with changes applied and checked. An empty value removes its field. */
function changed(fields: Fields, changes: Fields): Fields {
  const result = { ...fields };
  for (const [written, value] of Object.entries(changes)) {
    const name = fieldName(written);
    if (name && tidyValue(value)) result[name] = tidyValue(value);
    else delete result[name];
  }
  const frequencyBand = bandAtMhz(Number(changes.FREQ?.replace(",", ".")));
  if (frequencyBand && !("BAND" in changes) && frequencyBand !== result.BAND?.toLowerCase())
    result.BAND = frequencyBand;
  const checked = checkContact(result);
  if (!checked.ok) throw new InputError(`This contact cannot be saved. ${checked.cause}`);
  return checked.fields;
}

/** Changes that an operator makes by hand. Each is one transaction, on disk when it returns. */
export class ContactEditor {
  private readonly writer;

  constructor(
    private readonly db: Database,
    file: CountryFile,
  ) {
    this.writer = contactWriter(db, file);
  }

  add(fields: Fields, pictureIds: string[] = []): number {
    return this.atomically(() => {
      const id = this.writer.insert(changed({}, fields), null);
      this.link(id, pictureIds, true);
      return id;
    });
  }

  change(id: number, changes: Fields): void {
    this.atomically(() => this.writer.replace(id, changed(this.fieldsOf(id), changes)));
  }

  /** Sets or clears one bit of `QSL` on each contact, dated today. */
  markQsl(ids: number[], bit: number, on: boolean, nowMs: number): void {
    const today = adifDateAndTime(nowMs).date;
    this.atomically(() => {
      for (const id of ids) this.change(id, qslChange(this.fieldsOf(id), bit, on, today));
    });
  }

  link(id: number, pictureIds: string[], linked: boolean): void {
    const statement = this.db.prepare(
      linked
        ? "INSERT OR IGNORE INTO contact_pictures VALUES (?, ?)"
        : "DELETE FROM contact_pictures WHERE contact_id = ? AND picture_id = ?",
    );
    this.atomically(() => {
      for (const pictureId of pictureIds) statement.run(id, pictureId);
    });
  }

  /** Moves contacts to the bin, or with null takes them out again. */
  setBinned(ids: number[], binnedMs: number | null): void {
    this.db
      .prepare("UPDATE contacts SET binned_ms = ? WHERE id IN (SELECT value FROM json_each(?))")
      .run(binnedMs, JSON.stringify(ids));
  }

  /** The only way in which a contact ever leaves the log. */
  emptyBin(): number {
    const binned = "SELECT id FROM contacts WHERE binned_ms IS NOT NULL";
    return this.atomically(() => {
      this.db.exec(`DELETE FROM contact_fields WHERE id IN (${binned});
        DELETE FROM contact_pictures WHERE contact_id IN (${binned});
        DELETE FROM import_merges WHERE contact_id IN (${binned})`);
      return this.db.prepare("DELETE FROM contacts WHERE binned_ms IS NOT NULL").run().changes;
    });
  }

  private fieldsOf(id: number): Fields {
    const fields = this.writer.fieldsOf(id);
    if (!fields) throw new InputError("That contact is no longer in the log.");
    return fields;
  }

  private atomically<T>(work: () => T): T {
    return this.db.transaction(work).immediate();
  }
}
