import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Cancelled } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { openDatabase } from "../../../electron/store/database.ts";
import { LOG_DATABASE, LOG_MIGRATIONS } from "../../../electron/store/log/schema.ts";
import { runJob } from "../../../electron/store/run-job.ts";
import { stationFolder } from "../../support/station.ts";

const CONTACTS = 30_000;

test("a job reports its progress, its refusal, and on Cancel stops part-way and keeps nothing", async () => {
  const folder = stationFolder();
  openDatabase(join(folder, LOG_DATABASE), LOG_MIGRATIONS).close();
  const path = join(folder, "log.adi");
  const importLog = (control) =>
    runJob({ folder, nowMs: 0 }, "importLog", { path, name: "log.adi", preview: false }, control);
  await expect(importLog({})).rejects.toThrow(InputError);

  const record = (_, n) =>
    `<CALL:7>K${String(n).padStart(5, "0")}A <QSO_DATE:8>${1950 + (n % 70)}0131 <TIME_ON:4>1200 <EOR>`;
  writeFileSync(path, Array.from({ length: CONTACTS }, record).join("\n"));
  const controller = new AbortController();
  await expect(importLog({ signal: controller.signal, onProgress: () => controller.abort() })).rejects.toThrow(
    Cancelled,
  );

  const fractions = [];
  const report = await importLog({ onProgress: (fraction) => fractions.push(fraction) });
  expect(report).toMatchObject({ imported: CONTACTS, duplicates: 0 });
  expect(fractions.length).toBeGreaterThan(10);
});
