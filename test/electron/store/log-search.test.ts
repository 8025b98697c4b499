import { join } from "node:path";
import { expect, it } from "vitest";
import { openDatabase } from "../../../electron/store/database.ts";
import { LOG_DATABASE, LOG_MIGRATIONS } from "../../../electron/store/log/schema.ts";
import { openTestLog } from "../../support/log-store.ts";
import { scratchFolder } from "../../support/station.ts";

it("finds the contacts of an older log by their frequency, and by a mode that another logger wrote", () => {
  const folder = scratchFolder();
  const old = openDatabase(join(folder, LOG_DATABASE), LOG_MIGRATIONS.slice(0, 2));
  const row =
    "NULL, 'n0call', NULL, 'N0CALL', 'N0CALL', 0, '20m', 8, 'SSTV', 1, NULL, '20m', 291, '', 'NA', 4, '', 0, 1, ''";
  for (const [id, fields] of [
    { FREQ: "14.23", MODE: "SSTV" },
    { FREQ: "unknown", MODE: "Scottie 1" },
  ].entries()) {
    old.exec(`INSERT INTO contacts VALUES (${id}, ${row})`);
    old.prepare("INSERT INTO contact_fields VALUES (?, ?)").run(id, JSON.stringify(fields));
  }
  old.close();
  const { all } = openTestLog(folder);
  expect(all({ text: "14230" })).toEqual([{ FREQ: "14.23", MODE: "SSTV" }]);
  expect(all({ text: "s1 n0call" })).toEqual([{ FREQ: "unknown", MODE: "Scottie 1" }]);
});
