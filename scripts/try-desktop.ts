/** Starts the app that electron-builder has packed, checks its sound library, and waits for a simulated picture. */
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  linux: "release/linux-unpacked/afterglow",
  win32: "release/win-unpacked/Afterglow.exe",
  darwin: "release/mac/Afterglow.app/Contents/MacOS/Afterglow",
};

const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
const executable = EXECUTABLES[process.platform] ?? "";

// npm passes over a naudiodon that fails to compile, and doctor does not.
const doctor = spawnSync(executable, ["doctor", `--data=${folder}`], { encoding: "utf8", timeout: 120_000 });
console.log(doctor.stdout, doctor.stderr);
if (doctor.status !== 0) throw new Error("The packed app has a problem.");

// Playwright's own Electron launcher needs Node's inspector, which a fuse turns off.
const app = spawn(executable, ["--remote-debugging-port=0", `--data=${folder}`], {
  timeout: 180_000,
});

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
} finally {
  app.kill();
}
