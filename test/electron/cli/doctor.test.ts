import { spawnSync } from "node:child_process";
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { systemClock } from "../../../core/clock.ts";
import { programPath } from "../../../drivers/process/child.ts";
import { Journal, recentErrors } from "../../../electron/store/journal.ts";
import { LOG_DATABASE } from "../../../electron/store/log/schema.ts";
import { STATION_DATABASE } from "../../../electron/store/migration-list.ts";
import { stationFolder } from "../../support/station.ts";

it.each([STATION_DATABASE, LOG_DATABASE])(
  "doctor names a missing sound card, a damaged %s and the latest error",
  (file) => {
    const input = { deviceName: "Example CODEC", channel: "left" };
    const folder = stationFolder({ receiving: { source: "sound-card", input } });
    writeFileSync(join(folder, file), "not a database, though long enough to look like one");
    new Journal(folder, systemClock).error("The rotor stalled.");

    const { status, stdout } = spawnSync(process.execPath, [
      programPath("afterglow.js"),
      "doctor",
      "--json",
      "--data",
      folder,
    ]);
    const { checks, recentErrors } = JSON.parse(stdout);
    const problems = Object.fromEntries(
      checks.filter(({ state }) => state === "problem").map(({ name, finding }) => [name, finding]),
    );
    expect(status).toBe(1);
    expect(problems.Input).toContain("Example CODEC is not connected");
    expect(problems.Database).toContain(`${file} is damaged`);
    expect(recentErrors).toMatchObject([{ text: "The rotor stalled." }]);
  },
);

it("the journal rotates, and still gives the newest errors first", () => {
  const folder = stationFolder();
  const journal = new Journal(folder, systemClock);
  for (let count = 1; count <= 500; count++) journal.error(`${count} ${"x".repeat(10_000)}`);
  const sizes = readdirSync(join(folder, "logs")).map((name) => statSync(join(folder, "logs", name)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(2.1e6);
  expect(recentErrors(folder, 2).map(({ text }) => Number.parseInt(text, 10))).toEqual([500, 499]);
});
