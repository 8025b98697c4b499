/** Checks what is shipped, on Debian and away from the checkout. Takes the names of the checks below, or runs all. */
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { STOP_SIGNALS } from "../drivers/process/foreground.ts";
import { arm64 } from "./packages/checks/arm64.ts";
import { appImage, deb } from "./packages/checks/linux-packages.ts";
import { git, newerNode, noAlsa, noCompiler, tarball } from "./packages/checks/npm-installs.ts";
import { windows } from "./packages/checks/windows.ts";
import { installer } from "./packages/checks/windows-packages.ts";
import { CannotRun } from "./packages/needs.ts";
import { endAllStarted, OUTSIDE, ROOT, run } from "./packages/outside.ts";

const CHECKS: Record<string, () => Promise<void>> = {
  deb,
  appimage: appImage,
  windows,
  installer,
  arm64,
  tarball,
  git,
  "no-compiler": noCompiler,
  "no-alsa": noAlsa,
  "newer-node": newerNode,
};

async function outcomeOf(name: string): Promise<"passed" | "failed" | "not run"> {
  try {
    await CHECKS[name]();
    return "passed";
  } catch (error) {
    if (error instanceof CannotRun) console.log(`${name}: NOT RUN, because ${error.message}.`);
    else console.error(`${name}: FAILED.`, error);
    return error instanceof CannotRun ? "not run" : "failed";
  } finally {
    await endAllStarted();
  }
}

// What the checks start is out of Ctrl-C's reach.
for (const signal of STOP_SIGNALS) process.on(signal, () => void endAllStarted().then(() => process.exit(1)));
process.on("exit", () => rmSync(ROOT, { recursive: true, force: true, maxRetries: 5 }));

const named = process.argv.slice(2);
for (const name of named) assert.ok(name in CHECKS, `The checks are ${Object.keys(CHECKS).join(", ")}.`);
console.log(`The system has Node ${(await run(["node", "--version"], OUTSIDE)).trim()}.`);
const summary = [];
for (const name of named.length > 0 ? named : Object.keys(CHECKS)) {
  const startedMs = performance.now();
  const outcome = await outcomeOf(name);
  summary.push(`${name.padEnd(12)} ${outcome.padEnd(8)} ${((performance.now() - startedMs) / 1000).toFixed(0)} s`);
  if (outcome === "failed" || (outcome === "not run" && named.length > 0)) process.exitCode = 1;
}
console.log(`\n${summary.join("\n")}`);
