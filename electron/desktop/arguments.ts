/** What the app was started with. All of this runs before Electron is ready. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { app } from "electron";
import { programPath } from "../../drivers/process/child.ts";
import { defaultStationFolder } from "../store/station-folder.ts";

/** `electron .` puts the app's folder first, and an AppImage may add --no-sandbox. */
const args = process.argv.slice(process.defaultApp ? 2 : 1).filter((arg) => arg !== "--no-sandbox");

/** The portable program runs in a temporary folder, which is deleted with all that it holds when the app ends. */
const workingFolder = process.env.PORTABLE_EXECUTABLE_DIR ?? process.cwd();

/** A package installs one `afterglow`, so `afterglow decode …` has to mean the command line there too. */
export const askedCommand = (): string[] | undefined =>
  /^([a-z]+|--help|--version)$/.test(args[0] ?? "") ? args : undefined;

/** Gives the exit code. */
export function runCommand(command: string[]): number {
  const { status } = spawnSync(process.execPath, [programPath("afterglow.js"), ...command], {
    cwd: workingFolder,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
    stdio: "inherit",
  });
  return status ?? 1;
}

export function chosenFolder(): string {
  const { data } = parseArgs({ args, options: { data: { type: "string" } }, strict: false }).values;
  const named = typeof data === "string" ? data : process.env.AFTERGLOW_DATA;
  return resolve(workingFolder, named || defaultStationFolder());
}

/** The single-instance lock, the window's place and a half-typed contact live in the profile, so each station has one. */
export function takeProfileOf(stationFolder: string): void {
  const name = createHash("sha256").update(stationFolder).digest("hex").slice(0, 12);
  const profile = join(app.getPath("userData"), "Profiles", name);
  mkdirSync(profile, { recursive: true });
  app.setPath("userData", profile);
}
