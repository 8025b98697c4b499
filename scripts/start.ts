/** Opens the desktop app if Electron can run here, and otherwise serves the studio to a browser. */
import { messageOf } from "../core/fault.ts";
import { runInForeground } from "../drivers/process/foreground.ts";
import { findElectron, SANDBOX_SWITCHES } from "./find-electron.ts";

/** An Electron that fails this soon never opened a window: a library or its sandbox helper is missing. */
const FAILED_START_MS = 5000;
const args = process.argv.slice(2);

const run = (command: string, commandArgs: string[]) => runInForeground(command, commandArgs, { endsWithParent: true });

/** Gives the exit code, or why the desktop app cannot be used. */
async function runDesktop(): Promise<number | string> {
  if (args.some((arg) => /^--(port|listen|allow-host|remote-transmit|open|json|help)\b/.test(arg)))
    return "Those options are for the served studio";
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return "There is no screen here";
  console.log("Looking for Electron. The first time, it is downloaded.");
  const electron = findElectron();
  if (!electron) return "Electron could not be downloaded";
  const startedMs = Date.now();
  const outcome = await run(electron, [".", ...SANDBOX_SWITCHES, ...args]).catch(messageOf);
  if (typeof outcome === "string") return `Electron would not start (${outcome})`;
  return outcome !== 0 && Date.now() - startedMs < FAILED_START_MS ? "Electron would not start" : outcome;
}

const outcome = await runDesktop();
if (typeof outcome === "string") console.log(`${outcome}, so the studio opens in a browser instead.`);
process.exitCode =
  typeof outcome === "number"
    ? outcome
    : await run(process.execPath, ["dist/afterglow.js", "serve", "--open", ...args]);
