import { powerSaveBlocker, systemPreferences, utilityProcess } from "electron";
import { attempt } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { HELPER_V8_FLAG, helperEnvironment, launchWith } from "../../drivers/process/child.ts";
import type { Host } from "../station/host.ts";
import { showNotification } from "./notification.ts";
import { askWhereToSave } from "./save-dialog.ts";

const launch = launchWith((path, name) => {
  const child = utilityProcess.fork(path, [], {
    serviceName: `Afterglow ${name}`,
    // Without a title, a list of processes could not tell one helper from another.
    execArgv: [`--js-flags=${HELPER_V8_FLAG}`, `--title=afterglow-${name}.process`],
    env: helperEnvironment(),
    stdio: ["ignore", "ignore", "pipe"],
  });
  // child.kill() is a SIGTERM, which a helper stuck on a dead device would never act on.
  const kill = () => attempt(() => child.pid && process.kill(child.pid, "SIGKILL"), "ESRCH");
  let failure: string | undefined;
  // "exit" always follows.
  child.on("error", (type, location) => {
    failure = `${type} in ${location}`;
  });
  return {
    get pid() {
      return child.pid;
    },
    stderr: child.stderr,
    send: (message) => child.postMessage(message),
    onMessage: (handle) => void child.on("message", handle),
    onExit: (handle) => void child.once("exit", (code) => handle(failure ?? `exit code ${code}`)),
    kill: () => void (child.pid ? kill() : child.once("spawn", kill)),
  };
});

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
  askWhereToSave,
  showNotification,
  keepAwake() {
    const blocker = powerSaveBlocker.start("prevent-app-suspension");
    return () => void powerSaveBlocker.stop(blocker);
  },
};
