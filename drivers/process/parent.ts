import { inspect } from "node:util";
import { portable } from "../../core/portable.ts";
import { stopSignal } from "./foreground.ts";

/** The parent, seen from a helper process. */
export interface Parent<Down, Up> {
  /** Throws if the message is not `portable`. */
  send(message: Up): void;
  onMessage(handle: (message: Down) => void): void;
}

interface UtilityPort {
  postMessage(message: unknown): void;
  on(event: "message", handle: (event: { data: unknown }) => void): void;
}

/** process.exit() would wait for a native thread that may be stuck on a dead device. */
const die = () => process.kill(process.pid, "SIGKILL");

/** The parent logs the end of stderr. Left alone, Electron would carry on past a rejection where Node would stop. */
const dieOf = (error: unknown) => process.stderr.write(`${inspect(error)}\n`, die);

/** Works under `child_process.fork` and under Electron's `utilityProcess`. The helper dies with its parent. */
export function connectToParent<Down, Up>(): Parent<Down, Up> {
  // Ctrl-C reaches the whole process group, but only the parent knows the order in which to stop.
  void stopSignal();
  process.on("uncaughtException", dieOf).on("unhandledRejection", dieOf);
  const port = (process as { parentPort?: UtilityPort }).parentPort;
  if (port) {
    return {
      send: (message) => port.postMessage(portable(message)),
      onMessage: (handle) => port.on("message", ({ data }) => handle(data as Down)),
    };
  }
  process.on("disconnect", die).on("error", dieOf);
  return {
    send: (message) => void process.send?.(portable(message)),
    onMessage: (handle) => void process.on("message", (message) => handle(message as Down)),
  };
}
