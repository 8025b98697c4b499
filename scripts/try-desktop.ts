/** Starts the app that electron-builder has packed into release/, asks its `doctor`, and waits for a simulated picture. */
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, globSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

/** For arm64 the folder's name has that in it. */
const EXECUTABLES = [
  "release/linux*-unpacked/afterglow",
  "release/win*-unpacked/Afterglow.exe",
  "release/mac*/Afterglow.app/Contents/MacOS/Afterglow",
];

const [executable] = globSync(EXECUTABLES);
assert.ok(executable, "Nothing is packed. Run `npm run package` first.");
const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
// Chromium has no sandbox for root.
const common = [`--data=${folder}`, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];

const doctor = spawnSync(executable, ["doctor", ...common], { encoding: "utf8", timeout: 120_000 });
console.log(doctor.stdout, doctor.stderr);
assert.equal(doctor.status, 0, "The packed app has a problem.");

// Playwright's own Electron launcher needs Node's inspector, which a fuse turns off.
const app = spawn(executable, ["--remote-debugging-port=0", ...common], { timeout: 180_000 });
const exited = once(app, "exit");

async function debuggerAddress(): Promise<string> {
  for await (const line of createInterface(app.stderr)) {
    const address = /ws:\/\/\S+/.exec(line)?.[0];
    if (address) return address;
    console.error(line);
  }
  throw new Error("The app ended before it opened a window.");
}

try {
  const [context] = (await chromium.connectOverCDP(await debuggerAddress())).contexts();
  app.stderr.pipe(process.stderr);
  const page = context.pages()[0] ?? (await context.waitForEvent("page"));
  await page.getByRole("img", { name: "Received in Robot 36" }).waitFor({ timeout: 120_000 });
  await page.screenshot({ path: "release/started.png" });
  // By its window, because on Windows a signal would end it outright.
  await page.close();
  assert.deepEqual(await exited, [0, null]);
  assert.ok(!existsSync(join(folder, "station.sqlite-wal")), "The station did not close its database.");
  console.log("The packed app received a simulated picture, and quit in order.");
  rmSync(folder, { recursive: true, maxRetries: 5 });
} finally {
  app.kill("SIGKILL");
}
