/** Opens the desktop app if Electron can run here, and otherwise serves the studio to a browser. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";

const DOWNLOAD_LIMIT_MS = 180_000;
/** An Electron that fails this soon never opened a window: a library or its sandbox helper is missing. */
const FAILED_START_MS = 5000;
const PARENT_WATCH_MS = 500;
const args = process.argv.slice(2);
const parentPid = process.ppid;

async function run(command: string, commandArgs: string[]): Promise<number> {
  const child = spawn(command, commandArgs, { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  // npm passes SIGTERM to its shell, which may die without passing it on.
  setInterval(() => process.ppid !== parentPid && !child.killed && child.kill(), PARENT_WATCH_MS).unref();
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}

/** The `electron` package downloads its binary the first time that it is asked for it. */
function electronPath(): string | undefined {
  console.log("Looking for Electron. The first time, it is downloaded.");
  const { status, stdout } = spawnSync(process.execPath, ["-p", 'require("electron")'], {
    encoding: "utf8",
    timeout: DOWNLOAD_LIMIT_MS,
  });
  return status === 0 ? stdout.trim().split("\n").at(-1) : undefined;
}

/** Gives the exit code, or why the desktop app cannot be used. */
async function runDesktop(): Promise<number | string> {
  if (args.some((arg) => arg.startsWith("--") && !arg.startsWith("--data")))
    return "Those options are for the served studio";
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return "There is no screen here";
  const electron = electronPath();
  if (!electron) return "Electron could not be downloaded";
  const startedMs = Date.now();
  const code = await run(electron, [".", ...args]).catch(() => 1);
  return code !== 0 && Date.now() - startedMs < FAILED_START_MS ? "Electron would not start" : code;
}

const outcome = await runDesktop();
if (typeof outcome === "string") console.log(`${outcome}, so the studio opens in a browser instead.`);
process.exitCode =
  typeof outcome === "number"
    ? outcome
    : await run(process.execPath, ["dist/afterglow.js", "serve", "--open", ...args]);
