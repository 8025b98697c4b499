import { powerSaveBlocker, systemPreferences, utilityProcess } from "electron";
import { InputError } from "../../core/input-error.ts";
import { type Child, programPath } from "../../drivers/process/child.ts";
import type { Host } from "../station/host.ts";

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

const MICROPHONE_SETTING =
  process.platform === "darwin"
    ? "Allow it in System Settings under Privacy & Security, Microphone, and start Afterglow again."
    : "In Settings under Privacy, Microphone, let desktop apps use it.";

/** Refused, macOS would deliver silence and say nothing. It asks the operator the first time. */
async function claimMicrophone(): Promise<void> {
  const refused =
    (process.platform === "darwin" && !(await systemPreferences.askForMediaAccess("microphone"))) ||
    (process.platform === "win32" && systemPreferences.getMediaAccessStatus("microphone") === "denied");
  if (refused) throw new InputError(`The system does not let Afterglow use a sound input. ${MICROPHONE_SETTING}`);
}

export const desktopHost: Host = {
  launch,
  claimMicrophone,
  keepAwake() {
    const blocker = powerSaveBlocker.start("prevent-app-suspension");
    return () => void powerSaveBlocker.stop(blocker);
  },
};
