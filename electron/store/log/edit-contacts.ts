import type { Database } from "better-sqlite3";
import { InputError } from "../../../core/input-error.ts";
import { bandAtMhz } from "../../../core/logbook/bands.ts";
import { checkContact, tidyValue } from "../../../core/logbook/check-contact.ts";
import { qslChange, qslState } from "../../../core/logbook/confirmations.ts";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { adifDateAndTime, type Fields, fieldName } from "../../../core/logbook/fields.ts";
import { typedField } from "../../../core/logbook/typed-fields.ts";
import { type ContactWriter, writing } from "./contact-writer.ts";

/** Fields with changes applied and checked. An empty value removes its field. */
function changed(fields: Fields, changes: Fields, nowMs: number): Fields {
  const result = { ...fields };
  for (const [written, value] of Object.entries(changes)) {
    const name = fieldName(written);
    if (name && tidyValue(value)) result[name] = typedField(name, tidyValue(value), nowMs);
    else delete result[name];
  }
  if (!result.CALL) throw new InputError("A contact needs a callsign.");
  if (!result.QSO_DATE) throw new InputError("A contact needs a date.");
  const frequencyBand = changes.FREQ?.trim() && bandAtMhz(Number(result.FREQ));
  if (frequencyBand && !changes.BAND) result.BAND = frequencyBand;
  const checked = checkContact(result);
  if (!checked.ok) throw new InputError(`This contact cannot be saved. ${checked.cause}`);
  return checked.fields;
}

function rewrite(writer: ContactWriter, id: number, nowMs: number, changesFor: (fields: Fields) => Fields): void {
  const fields = writer.fieldsOf(id);
  if (!fields) throw new InputError("That contact is no longer in the log.");
  writer.replace(id, changed(fields, changesFor(fields), nowMs));
}

/** Changes that an operator makes by hand. Each is one transaction, on disk when it returns. */
export class ContactEditor {
  constructor(
    private readonly db: Database,
    private readonly file: CountryFile,
  ) {}

  add(fields: Fields, pictureIds: string[] = [], nowMs = Date.now()): number {
    return this.atomically((writer) => {
      const [id] = writer.insert([changed({}, fields, nowMs)], null);
      this.link(id, pictureIds, true);
      return id;
    });
  }

  change(id: number, changes: Fields, nowMs = Date.now()): void {
    this.atomically((writer) => rewrite(writer, id, nowMs, () => changes));
  }

  /** Sets or clears one bit of `QSL` on each contact, dated today. One that is so already keeps its date. */
  markQsl(ids: number[], bit: number, on: boolean, nowMs: number): void {
    const today = adifDateAndTime(nowMs).date;
    const isSo = (fields: Fields) => Boolean(qslState(fields) & bit) === on;
    this.atomically((writer) => {
      for (const id of ids)
        rewrite(writer, id, nowMs, (fields) => (isSo(fields) ? {} : qslChange(fields, bit, on, today)));
    });
  }

  link(id: number, pictureIds: string[], linked: boolean): void {
    const statement = this.db.prepare(
      linked
        ? "INSERT OR IGNORE INTO contact_pictures VALUES (?, ?)"
        : "DELETE FROM contact_pictures WHERE contact_id = ? AND picture_id = ?",
    );
    this.db.transaction(() => pictureIds.map((pictureId) => statement.run(id, pictureId))).immediate();
  }

  /** Moves contacts to the bin, or with null takes them out again. */
  setBinned(ids: number[], binnedMs: number | null): void {
    this.atomically((writer) => writer.setBinned(ids, binnedMs));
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

  private atomically<Result>(work: (writer: ContactWriter) => Result): Result {
    return writing(this.db, this.file, work);
  }
}
