import { join } from "node:path";
import { onTestFinished } from "vitest";
import { shippedCountryFile } from "../../core/logbook/dxcc/shipped-country-file.ts";
import { readLog } from "../../core/logbook/formats/read-log.ts";
import { openDatabase } from "../../electron/store/database.ts";
import { ContactEditor } from "../../electron/store/log/edit-contacts.ts";
import { eachContact } from "../../electron/store/log/find-contacts.ts";
import { importLog } from "../../electron/store/log/import-log.ts";
import { LOG_DATABASE, LOG_MIGRATIONS } from "../../electron/store/log/schema.ts";

/** A log without a station round it: in a folder, or in memory. */
export function openTestLog(folder) {
  const db = openDatabase(folder ? join(folder, LOG_DATABASE) : ":memory:", LOG_MIGRATIONS);
  const file = shippedCountryFile();
  const defaults = { fileName: "test.adi", nowMs: 0, preview: false, onProgress() {} };
  onTestFinished(() => void db.close());
  return {
    db,
    file,
    editor: new ContactEditor(db, file),
    take: (content, options) => importLog(db, file, readLog(Buffer.from(content)), { ...defaults, ...options }),
    all: (filter = {}) => [...eachContact(db, filter)].map(([, fields]) => fields),
  };
}
