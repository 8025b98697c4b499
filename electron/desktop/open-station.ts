import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { dialog, powerSaveBlocker, utilityProcess } from "electron";
import { type Child, programPath } from "../../drivers/process/child.ts";
import type { Host } from "../station/host.ts";
import { openStation, type Station } from "../station/station.ts";
import { restoreBackup } from "../store/backups.ts";
import { DatabaseFault } from "../store/database.ts";
import { defaultStationFolder } from "../store/station-folder.ts";

function launch<Down, Up>(name: string): Child<Down, Up> {
  const options = { serviceName: `Afterglow ${name}`, stdio: "ignore" } as const;
  const child = utilityProcess.fork(programPath(`${name}.process.js`), [], options);
  const kill = () => {
    try {
      // child.kill() is a SIGTERM, which a helper stuck on a dead device would never act on.
      if (child.pid) process.kill(child.pid, "SIGKILL");
    } catch {
      // It had just died.
    }
  };
  // "exit" always follows, and is where it is handled.
  child.on("error", () => {});
  return {
    get pid() {
      return child.pid;
    },
    send: (message) => child.postMessage(message),
    onMessage: (handle) => void child.on("message", handle),
    onExit: (handle) => void child.once("exit", handle),
    kill: () => (child.pid ? kill() : void child.once("spawn", kill)),
  };
}

const host: Host = {
  launch,
  keepAwake() {
    const blocker = powerSaveBlocker.start("prevent-app-suspension");
    return () => void powerSaveBlocker.stop(blocker);
  },
};

function chosenFolder(): string {
  const { data } = parseArgs({
    args: process.argv.slice(1),
    options: { data: { type: "string" } },
    strict: false,
  }).values;
  return resolve(typeof data === "string" ? data : process.env.AFTERGLOW_DATA || defaultStationFolder());
}

/** Undefined if the database is unusable and the operator would rather quit than go back. */
export async function openDesktopStation(): Promise<Station | undefined> {
  const options = { folder: chosenFolder(), host };
  try {
    return await openStation(options);
  } catch (error) {
    if (!(error instanceof DatabaseFault)) throw error;
    const { response } = await dialog.showMessageBox({
      type: "error",
      message: error.finding,
      detail: "Whichever you choose, that file is kept. Your pictures and your log are in other files.",
      buttons: [
        "Quit",
        error.backup ? `Use the backup of ${new Date(error.backup.timeMs).toUTCString()}` : "Start afresh",
      ],
      cancelId: 0,
    });
    if (response === 0) return undefined;
    restoreBackup(error.path, error.backup?.path, Date.now());
    return openStation(options);
  }
}
