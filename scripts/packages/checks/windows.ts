/** The command on Node for Windows, under Wine. Node 24 does not start under Wine 8, so 22 takes the pinned one's place. */
import assert from "node:assert/strict";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnosis } from "../../../electron/station/shell/diagnosis.ts";
import { exercise } from "../exercise.ts";
import { appFor, needPackages, nodeFor } from "../needs.ts";
import { OUTSIDE, type Place, run, scratchFolder, start, USER_ENV } from "../outside.ts";
import { openScreen } from "./desktop-session.ts";

export const WINDOWS = { platform: "win32", arch: "x64" };
export const ON_WINE = { nodeMajor: 22, sound: { backEnd: /^Windows MME/ } };

/** `drive` is its C:. */
export async function withWine(use: (wine: Place, drive: string) => Promise<void>): Promise<void> {
  await needPackages("wine", "wine64");
  const prefix = scratchFolder("wine");
  const overrides = "mscoree,mshtml,winemenubuilder.exe=";
  const env = {
    ...USER_ENV,
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: overrides,
    DISPLAY: await openScreen(),
  };
  // Debian keeps wine64 there. Where 32-bit Wine is installed, `wine` starts Node through a go-between that takes its Ctrl-C.
  const wine = { ...OUTSIDE, env: { ...env, PATH: `${USER_ENV.PATH}:/usr/lib/wine` } };
  try {
    await run(["wine", "wineboot", "--init"], wine);
    await run(["wine", "winecfg", "-v", "win10"], wine);
    await use(wine, join(prefix, "drive_c"));
  } finally {
    // It ends this prefix's server alone, and fails if that has gone already.
    await start(["wineserver", "--kill"], wine).exited;
  }
}

async function findUnzippedProgram(afterglow: string[], wine: Place, drive: string): Promise<void> {
  const path = join(drive, "rtl-sdr-64bit/rtl_tcp.exe");
  mkdirSync(dirname(path));
  writeFileSync(path, "");
  const { checks } = JSON.parse(await run([...afterglow, "doctor", "--json"], wine)) as Diagnosis;
  const findings = Object.fromEntries(checks.map(({ name, finding }) => [name, finding]));
  assert.equal(findings.rtl_tcp, "C:\\rtl-sdr-64bit\\rtl_tcp.exe");
  assert.match(findings.ffmpeg, /winget install/);
  console.log("Windows under Wine: finds a program that was unzipped on C:, and says how to get one that was not.");
}

export const windows = (): Promise<void> =>
  withWine(async (wine, drive) => {
    const app = await appFor(WINDOWS);
    cpSync(await nodeFor(WINDOWS, 22), join(app, "node_modules/node/bin/node.exe"));
    // Node 20 has to hand over, and then to pass Ctrl-C on.
    const afterglow = ["wine64", await nodeFor(WINDOWS, 20), join(app, "dist/afterglow.js")];
    await exercise("Windows under Wine", { ...wine, ...ON_WINE, afterglow });
    await findUnzippedProgram(afterglow, wine, drive);
  });
