/**
 * The installer and the portable program, under Wine. They are packed round Node for Windows, not Electron, so this
 * shows what they unpack, start and remove, and nothing of the window.
 */
import assert from "node:assert/strict";
import { cpSync, existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CONTACT, exercise } from "../exercise.ts";
import { appFor, CannotRun, needPackages, nodeFor, pack } from "../needs.ts";
import { OUTSIDE, type Place, run, scratchFolder, start, waitFor } from "../outside.ts";
import { ON_WINE, WINDOWS, withWine } from "./windows.ts";

async function packRoundNode(wine: Place): Promise<string> {
  const runtime = scratchFolder("runtime");
  mkdirSync(join(runtime, "resources"));
  cpSync(await nodeFor(WINDOWS, 22), join(runtime, "electron.exe"));
  const icon = join(scratchFolder("icon"), "icon.ico");
  await run(["ffmpeg", "-i", resolve("packaging/icon.png"), "-s", "256x256", "-pix_fmt", "rgba", icon], OUTSIDE);
  const changes = {
    electronDist: runtime,
    electronFuses: null,
    directories: { app: await appFor(WINDOWS) },
    // Node's executable is signed, so it cannot be given an icon.
    win: { icon, signAndEditExecutable: false },
  };
  const configuration = join(scratchFolder("configuration"), "round-node.json");
  writeFileSync(configuration, JSON.stringify({ extends: resolve("electron-builder.yml"), ...changes }));
  return pack(["--win", "--x64", "--config", configuration], {
    WINEPREFIX: wine.env.WINEPREFIX,
    ELECTRON_BUILDER_7ZIP_PATH: "/usr/bin/7za",
  });
}

/** The installer asks PowerShell or findstr whether the app is running, and Wine's answer yes to everything. */
async function installWhileRunning(setup: string, wine: Place, drive: string): Promise<void> {
  assert.equal(await start(["wine", setup, "/S"], wine).exited, 2);
  assert.deepEqual(globSync(join(drive, "users/*/AppData/Local/Programs/Afterglow/*.exe")), []);
  console.log("installer: told that the app is running, it stops there.");
}

async function useInstaller(setup: string, wine: Place, drive: string): Promise<void> {
  const find = (pattern: string) => globSync(join(drive, "users/*", pattern));
  await run(["wine", setup, "/S"], wine);
  const [installed] = find("AppData/Local/Programs/Afterglow");
  const shortcuts = () => find("AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Afterglow.lnk");
  assert.equal(shortcuts().length, 1);
  const afterglow = ["wine64", join(installed, "Afterglow.exe"), join(installed, "resources/app/dist/afterglow.js")];
  await exercise("installer, round Node", { ...wine, ...ON_WINE, afterglow });

  writeFileSync(join(drive, "log.adi"), CONTACT);
  await run([...afterglow, "log", "import", "C:\\log.adi"], wine);
  const [log] = find("AppData/Roaming/Afterglow/Station/log.sqlite");
  const before = readFileSync(log);
  await run(["wine", join(installed, "Uninstall Afterglow.exe"), "/S"], wine);
  await waitFor("the uninstaller", () => !existsSync(join(installed, "Afterglow.exe")) && shortcuts().length === 0);
  assert.deepEqual(readFileSync(log), before);
  console.log("installer: uninstalled, leaving the station's folder.");
}

/** The first start waits while a second comes and goes, and then looks for its own files. */
async function startPortableTwice(portable: string, wine: Place): Promise<void> {
  const folder = scratchFolder("portable");
  const [script, started, secondEnded] = ["first.cjs", "started", "second ended"].map((name) => join(folder, name));
  // It runs in a folder on C:, so a path has to name its drive.
  const onWine = (path: string) => JSON.stringify(`Z:${path}`);
  writeFileSync(
    script,
    `const fs = require("fs");
     fs.writeFileSync(${onWine(started)}, "");
     const guard = require("path").join(process.execPath, "../resources/app/dist/ptt-guard.process.js");
     setInterval(() => fs.existsSync(${onWine(secondEnded)}) && process.exit(fs.existsSync(guard) ? 0 : 1), 100);`,
  );
  const first = start(["wine", portable, `Z:${script}`], wine);
  await waitFor("the portable program", () => existsSync(started));
  await start(["wine", portable, "--version"], wine).exited;
  writeFileSync(secondEnded, "");
  assert.equal(await first.exited, 0, "A second start removed the first one's files.");
  console.log("portable, round Node: a second start leaves the first one's files alone.");
}

export const installer = (): Promise<void> =>
  withWine(async (wine, drive) => {
    if (!existsSync(join(drive, "windows/syswow64/ntdll.dll"))) {
      throw new CannotRun("it needs 32-bit Wine: dpkg --add-architecture i386, apt update, apt install wine32:i386");
    }
    await needPackages("p7zip-full", "ffmpeg");
    const output = await packRoundNode(wine);
    const [setup, portable] = ["setup", "portable"].map((kind) => globSync(join(output, `*-${kind}.exe`))[0]);
    await installWhileRunning(setup, wine, drive);
    const withoutShells = { ...wine.env, WINEDLLOVERRIDES: `powershell.exe,cmd.exe,${wine.env.WINEDLLOVERRIDES}` };
    await useInstaller(setup, { ...wine, env: withoutShells }, drive);
    await startPortableTwice(portable, wine);
  });
