import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { backUp, backupIsDue, listBackups, restoreBackup } from "../../../electron/store/backups.ts";
import { openDatabase } from "../../../electron/store/database.ts";
import { finishRestore, saveStation, stageRestore } from "../../../electron/store/station-file.ts";
import { CONTACT } from "../../support/log-files.ts";
import { openTestLog } from "../../support/log-store.ts";
import { stationFolder } from "../../support/station.ts";

const DAY_MS = 86_400_000;
const FIRST = ["CREATE TABLE notes (text); INSERT INTO notes VALUES (zeroblob(20000))"];
const SECOND = [...FIRST, "ALTER TABLE notes ADD COLUMN more"];
const ignore = () => {};

function database(migrations = FIRST) {
  const path = join(stationFolder(), "notes.sqlite");
  openDatabase(path, migrations).close();
  return path;
}

it("backs up before a migration, and leaves the database as it was if the migration fails", () => {
  const path = database();
  expect(() => openDatabase(path, [...FIRST, "DROP TABLE notes; nonsense"])).toThrow();
  openDatabase(path, SECOND).close();
  expect(listBackups(path)).toMatchObject([
    { reason: "upgrade", version: 1 },
    { reason: "upgrade", version: 1 },
  ]);
});

it("keeps a week of daily backups and one for each of twelve months", () => {
  const path = database();
  for (let day = 0; day <= 500; day += day < 490 ? 14 : 1) backUp(path, "daily", Date.UTC(2024, 0) + day * DAY_MS);
  const days = listBackups(path).map(({ timeMs }) => new Date(timeMs).toISOString().slice(0, 10));
  expect(days.slice(0, 8)).toEqual([15, 14, 13, 12, 11, 10, "09"].map((day) => `2025-05-${day}`).concat("2025-04-21"));
  expect([days.length, days.at(-1)]).toEqual([18, "2024-06-17"]);
});

it("is due a backup only when it has changed and the last one is a day old", () => {
  const path = database();
  backUp(path, "daily", Date.now() - 2 * DAY_MS);
  expect(backupIsDue(path, Date.now())).toBe(true);
  backUp(path, "daily", Date.now() + 1000);
  expect([2000, 2 * DAY_MS].map((laterMs) => backupIsDue(path, Date.now() + laterMs))).toEqual([false, false]);
});

it.each([
  ["overwritten at its start", (bytes) => bytes.fill(7, 0, 200)],
  ["overwritten in the middle", (bytes) => bytes.fill(255, 8192, 12_288)],
  ["cut short", (bytes) => bytes.subarray(0, 9000)],
  ["emptied", (bytes) => bytes.subarray(0, 0)],
])("leaves a database untouched that was %s, and goes back to its backup when asked", (_, damage) => {
  const path = database();
  const backup = backUp(path, "daily", Date.UTC(2024, 0, 31));
  const damaged = damage(readFileSync(path));
  writeFileSync(path, damaged);
  expect(() => openDatabase(path, SECOND)).toThrow(/is damaged .* backup of 2024-01-31/);
  expect(readFileSync(path).equals(damaged)).toBe(true);

  expect(readFileSync(restoreBackup(path, backup, 0)).equals(damaged)).toBe(true);
  const db = openDatabase(path, FIRST);
  expect(db.prepare("SELECT length(text) FROM notes").pluck().get()).toBe(20_000);
  db.close();
});

it("offers for a newer database the last backup that this release can read", () => {
  const path = database();
  openDatabase(path, SECOND).close();
  backUp(path, "daily", Date.now() + 1000);
  const before = readFileSync(path);
  expect(() => openDatabase(path, FIRST)).toThrow(
    expect.objectContaining({ kind: "newer", backup: expect.objectContaining({ version: 1 }) }),
  );
  expect(readFileSync(path).equals(before)).toBe(true);
});

describe("the station file", () => {
  async function saved() {
    const from = stationFolder();
    openTestLog(from).editor.add(CONTACT);
    mkdirSync(join(from, "pictures/2024"), { recursive: true });
    writeFileSync(join(from, "pictures/2024/é.png"), "pixels");
    writeFileSync(join(from, "token"), "of this computer");
    await saveStation(from, join(from, "station.tar"), 0, ignore);
    return join(from, "station.tar");
  }

  it("carries an open log and the pictures to another folder, and sets aside what was there", async () => {
    const to = stationFolder();
    for (const name of ["settings.json", "letter.txt"]) writeFileSync(join(to, name), "kept");
    await stageRestore(to, await saved(), "station.tar", ignore);
    expect(existsSync(join(to, "log.sqlite"))).toBe(false);
    expect(readFileSync(join(finishRestore(to, 0), "settings.json"), "utf8")).toBe("kept");
    expect(existsSync(join(to, "letter.txt"))).toBe(true);
    expect(openTestLog(to).all()).toEqual([CONTACT]);
    expect(readFileSync(join(to, "pictures/2024/é.png"), "utf8")).toBe("pixels");
    expect(existsSync(join(to, "token"))).toBe(false);
  });

  it.each([1024, 30_000, -2048])("is refused when cut off at byte %i, and nothing changes", async (end) => {
    const [file, to] = [await saved(), stationFolder()];
    writeFileSync(file, readFileSync(file).subarray(0, end));
    await expect(stageRestore(to, file, "station.tar", ignore)).rejects.toThrow(/not a whole Afterglow station file/);
    expect(readdirSync(to)).toEqual(["settings.json"]);
  });
});
