/**
 * Checks what is shipped, away from the checkout: the Linux desktop package, built round a placeholder Electron and
 * run under Node, and the npm package installed from a tarball and from git. Takes `desktop`, `tarball` or `git`.
 */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";

const root = mkdtempSync(join(tmpdir(), "afterglow-package-"));
/** Without npm's additions, so that the system's own Node is the one found. */
const PATH = process.env.PATH?.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);
const OUTSIDE = { cwd: root, encoding: "utf8", env: { ...process.env, PATH } } as const;
/** Electron's fuse wire, version 1, with nine fuses: all that electron-builder looks for in the executable. */
const FUSE_SENTINEL = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09";

async function exercise(command: string, leading: string[]): Promise<void> {
  const work = mkdtempSync(join(root, "work-"));
  const data = ["--data", join(work, "station")];
  const afterglow = (...args: string[]) => execFileSync(command, [...leading, ...args], OUTSIDE);

  const recording = join(work, "over.wav");
  afterglow(
    "encode",
    join(process.cwd(), "packaging/icon.png"),
    "--mode",
    "robot-36",
    "--fsk-id",
    "N0CALL",
    "--out",
    recording,
  );
  const found = JSON.parse(afterglow("decode", recording, "--out", work, "--json"));
  assert.deepEqual([found.mode, found.callsign, found.complete], ["robot-36", "N0CALL", true]);

  writeFileSync(join(work, "log.adi"), "<CALL:6>N0CALL<QSO_DATE:8>20240131<TIME_ON:4>1830<BAND:3>20m<MODE:4>SSTV<EOR>");
  assert.equal(JSON.parse(afterglow("log", "import", join(work, "log.adi"), "--json", ...data)).imported, 1);

  // It exits with 1 if naudiodon does not load.
  afterglow("doctor", ...data);

  const server = spawn(command, [...leading, "serve", "--json", "--port", "0", ...data], {
    ...OUTSIDE,
    timeout: 120_000,
  });
  const url = new URL(JSON.parse((await once(createInterface(server.stdout), "line"))[0]).url);
  const page = await fetch(url.origin, { headers: { Authorization: `Bearer ${url.searchParams.get("token")}` } });
  assert.match(await page.text(), /<title>Afterglow/);
  server.kill();
  assert.equal((await once(server, "exit"))[0], 0);
}

async function desktop(): Promise<void> {
  const placeholder = join(root, "electron");
  mkdirSync(join(placeholder, "resources"), { recursive: true });
  writeFileSync(join(placeholder, "electron"), `${FUSE_SENTINEL}111111111`, { mode: 0o755 });
  const output = join(root, "release");
  execFileSync("electron-builder", ["--dir", `-c.electronDist=${placeholder}`, `-c.directories.output=${output}`]);
  const moved = join(root, "moved here");
  cpSync(join(output, "linux-unpacked"), moved, { recursive: true });
  rmSync(output, { recursive: true });

  const fuses = readFileSync(join(moved, "afterglow"), "latin1").slice(FUSE_SENTINEL.length);
  assert.equal(fuses.slice(0, 4), "1100", "RunAsNode and cookie encryption on; NODE_OPTIONS and the inspector off");
  const app = join(moved, "resources", "app");
  for (const file of ["dist/desktop.js", "dist/preload.cjs", "LICENSE"]) assert.ok(existsSync(join(app, file)), file);
  execFileSync(process.execPath, ["-e", 'require("serialport")'], { cwd: app });

  // naudiodon's run path names the checkout, so it is blanked: only the package's own PortAudio can be found.
  const addon = join(app, "node_modules/naudiodon/build/Release/naudiodon.node");
  writeFileSync(
    addon,
    readFileSync(addon, "latin1").replaceAll("/naudiodon/build/Release\0", "/naudiodon/build/Nowhere\0"),
    "latin1",
  );
  await exercise(process.execPath, [join(app, "dist", "afterglow.js")]);
}

async function installed(source: string): Promise<void> {
  const prefix = mkdtempSync(join(root, "prefix-"));
  writeFileSync(join(prefix, "package.json"), JSON.stringify({ allowScripts: { node: true, naudiodon: true } }));
  execFileSync("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", source], { ...OUTSIDE, cwd: prefix });
  await exercise(join(prefix, "node_modules", ".bin", "afterglow"), []);
}

function tarball(): Promise<void> {
  const name = execFileSync("npm", ["pack", "--silent", "--pack-destination", root], { encoding: "utf8" });
  return installed(join(root, name.trim().split("\n").at(-1) ?? ""));
}

const CHECKS = { desktop, tarball, git: () => installed(`git+file://${process.cwd()}`) };
const wanted = process.argv.slice(2);
try {
  for (const [name, check] of Object.entries(CHECKS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    await check();
    console.log(`${name}: encodes, decodes, imports a log, loads the sound library and serves the studio.`);
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
