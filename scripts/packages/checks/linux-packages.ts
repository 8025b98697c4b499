/** The deb and the AppImage, round real Electron. */
import assert from "node:assert/strict";
import { existsSync, globSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inspectDatabasesIn } from "../../../electron/store/databases.ts";
import { INSTALLED_APP } from "../build/deb.ts";
import { exercise } from "../exercise.ts";
import { apt, CannotRun, isInstalled, mayInstall, needPackages, pack } from "../needs.ts";
import { OUTSIDE, run } from "../outside.ts";
import { logIn, receiveAPicture } from "./desktop-session.ts";
import { WITH_COMPILER } from "./npm-installs.ts";

const DESKTOP_ENTRY = "/usr/share/applications/afterglow.desktop";
/** In Electron's executable this is followed by the version of the fuses' layout, their number, and a digit for each. */
const FUSE_SENTINEL = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX";
const APP_FILES = ["LICENSE", "README.md", "THIRD-PARTY.md", "dist", "docs", "node_modules", "package.json"];

const madeIn = (output: string, pattern: string) => globSync(join(output, pattern))[0];
const fingerprint = (folder: string) => run(["find", folder, "-type", "f", "-exec", "sha256sum", "{}", "+"], OUTSIDE);

async function inspectInstalled(): Promise<void> {
  const executable = readFileSync(join(INSTALLED_APP, "afterglow"));
  const firstFuse = executable.indexOf(FUSE_SENTINEL) + FUSE_SENTINEL.length + 2;
  const fuses = executable.toString("latin1", firstFuse, firstFuse + 4);
  assert.equal(fuses, "1000", "RunAsNode on; cookie encryption, NODE_OPTIONS and the inspector off");
  assert.deepEqual(readdirSync(join(INSTALLED_APP, "resources/app")).sort(), APP_FILES);
  for (const file of [
    join(INSTALLED_APP, "resources/notices/sharp-wasm32/README.md"),
    "/usr/share/icons/hicolor/48x48/apps/afterglow.png",
  ]) {
    assert.ok(existsSync(file), file);
  }
  assert.equal(await run(["desktop-file-validate", DESKTOP_ENTRY], OUTSIDE), "");
  assert.equal(await run(["dpkg", "--verify", "afterglow"], OUTSIDE), "");
}

export async function deb(): Promise<void> {
  await needPackages("dpkg-dev", "desktop-file-utils", "libglib2.0-bin", "libgtk-3-0", "libnss3", "libgbm1");
  if (!(await mayInstall())) throw new CannotRun("it installs a package, so it needs root, or sudo without a password");
  if (await isInstalled("afterglow")) throw new CannotRun("it would remove the Afterglow that is installed here");
  const user = await logIn();
  await apt("install", madeIn(await pack(["--dir"]), "*.deb"));
  let folder: string;
  let before: string;
  try {
    await inspectInstalled();
    await exercise("deb, the command", { ...OUTSIDE, afterglow: ["/usr/bin/afterglow"], sound: WITH_COMPILER });
    folder = await receiveAPicture("deb", ["gio", "launch", DESKTOP_ENTRY], user);
    before = await fingerprint(folder);
  } finally {
    await apt("purge", "afterglow");
  }
  for (const path of [INSTALLED_APP, DESKTOP_ENTRY, "/usr/bin/afterglow"])
    assert.ok(!existsSync(path), `${path} was left.`);
  assert.equal(await fingerprint(folder), before);
  inspectDatabasesIn(folder);
  console.log("deb: purged, leaving nothing of its own, and the station's folder as it was.");
}

/** Unpacked by its own runtime, since an ordinary user may have no FUSE. It hears through the system's own sound. */
export async function appImage(): Promise<void> {
  await needPackages("dpkg-dev", "libgtk-3-0", "libnss3", "libgbm1");
  const image = madeIn(await pack(["--linux", "AppImage"]), "*.AppImage");
  const user = await logIn();
  await run([image, "--appimage-extract"], user);
  assert.doesNotMatch(readFileSync(join(user.cwd, "squashfs-root/afterglow.desktop"), "utf8"), /--no-sandbox/);
  const env = { ...user.env, AFTERGLOW_SOUND: "system" };
  await receiveAPicture("appimage", [join(user.cwd, "squashfs-root/AppRun")], { ...user, env });
}
