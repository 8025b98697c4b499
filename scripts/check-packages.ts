/** Checks what is shipped, on Linux and away from the checkout. Takes the names of the checks below, or runs all. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { exercise, type Installation } from "./packages/exercise.ts";
import { misspell, ROOT, run, scratchFolder, USER_ENV, withoutCompiler } from "./packages/outside.ts";

/** Electron's fuse wire, version 1, with nine fuses: all that electron-builder looks for in the executable. */
const FUSE_SENTINEL = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09";
const NAUDIODON = "node_modules/naudiodon/build/Release";
/** The checkout's last commit. */
const GIT_ADDRESS = `git+file://${process.cwd()}`;

async function desktop(): Promise<void> {
  const placeholder = scratchFolder("electron");
  mkdirSync(join(placeholder, "resources"));
  writeFileSync(join(placeholder, "electron"), `${FUSE_SENTINEL}111111111`, { mode: 0o755 });
  const output = scratchFolder("release");
  execFileSync("electron-builder", ["--dir", `-c.electronDist=${placeholder}`, `-c.directories.output=${output}`]);
  const moved = scratchFolder("moved here");
  cpSync(join(output, "linux-unpacked"), moved, { recursive: true });
  rmSync(output, { recursive: true });

  const fuses = readFileSync(join(moved, "afterglow"), "latin1").slice(FUSE_SENTINEL.length);
  assert.equal(fuses.slice(0, 4), "1000", "RunAsNode on; cookie encryption, NODE_OPTIONS and the inspector off");
  const app = join(moved, "resources", "app");
  for (const file of ["LICENSE", "THIRD-PARTY.md", "../notices/sharp-wasm32/README.md"]) {
    assert.ok(existsSync(join(app, file)), file);
  }
  const place = { cwd: app, env: USER_ENV };
  run(process.execPath, ["-e", 'require("serialport")'], place);
  // naudiodon's run path names the checkout. Without that, only the package's own PortAudio can be found.
  misspell(join(app, NAUDIODON, "naudiodon.node"), "/naudiodon/build/Release");
  await exercise("desktop", { afterglow: [process.execPath, join(app, "dist/afterglow.js")], ...place });
  execFileSync("vitest", ["run", "test/electron/desktop"], { env: { ...process.env, AFTERGLOW_PACKAGE: app } });
  console.log("desktop: its main process runs on the stand-in for Electron.");
}

function install(source: string, how: "globally" | "as a dependency", env = USER_ENV): Installation {
  const cwd = scratchFolder("prefix");
  const isGlobal = how === "globally";
  if (!isGlobal) writeFileSync(join(cwd, "package.json"), "{}");
  run("npm", ["install", ...(isGlobal ? ["--global", "--prefix", cwd] : []), source], { cwd, env });
  return { afterglow: [join(cwd, isGlobal ? "bin" : "node_modules/.bin", "afterglow")], cwd, env };
}

async function installBothWays(title: string, source: string, env = USER_ENV, soundRemedy?: RegExp): Promise<void> {
  for (const how of ["globally", "as a dependency"] as const) {
    await exercise(`${title}, ${how}`, { ...install(source, how, env), soundRemedy });
  }
}

let packed: string | undefined;
function tarball(): string {
  packed ??= execFileSync("npm", ["pack", "--silent", "--pack-destination", ROOT], { encoding: "utf8" });
  return join(ROOT, packed.trim().split("\n").at(-1) ?? "");
}

/** `npm ci && npm start`, with no screen. */
function freshClone(env: NodeJS.ProcessEnv): Installation {
  const place = { cwd: scratchFolder("clone"), env: { ...env, DISPLAY: "", WAYLAND_DISPLAY: "" } };
  run("git", ["clone", process.cwd(), "."], place);
  run("npm", ["ci"], place);
  return { afterglow: ["node", "dist/afterglow.js"], start: ["npm", "start", "--"], ...place };
}

async function noCompiler(): Promise<void> {
  const env = withoutCompiler();
  const soundRemedy = /apt install build-essential/;
  await exercise("no compiler, a clone", { ...freshClone(env), soundRemedy });
  await installBothWays("no compiler", tarball(), env, soundRemedy);
}

async function noAlsa(): Promise<void> {
  const installations = { "a clone": freshClone(USER_ENV), installed: install(tarball(), "as a dependency") };
  for (const [title, installation] of Object.entries(installations)) {
    misspell(join(installation.cwd, NAUDIODON, "libportaudio.so.2"), "libasound.so.2");
    await exercise(`no ALSA, ${title}`, { ...installation, soundRemedy: /apt install libasound2/ });
  }
}

const CHECKS: Record<string, () => Promise<void>> = {
  desktop,
  tarball: () => installBothWays("tarball", tarball()),
  git: () => installBothWays("git", GIT_ADDRESS),
  "no-compiler": noCompiler,
  "no-alsa": noAlsa,
};

try {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
  for (const name of wanted) assert.ok(name in CHECKS, `The checks are ${Object.keys(CHECKS).join(", ")}.`);
  console.log(`The system has Node ${run("node", ["--version"], { cwd: ROOT, env: USER_ENV }).trim()}.`);
  for (const name of wanted) await CHECKS[name]();
} finally {
  rmSync(ROOT, { recursive: true, force: true });
}
