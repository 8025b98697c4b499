import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";

/** A helper process, seen from its parent. Messages are structured clones. */
export interface Child<Down, Up> {
  readonly pid: number | undefined;
  send(message: Down): void;
  onMessage(handle: (message: Up) => void): void;
  onExit(handle: () => void): void;
  kill(): void;
}

/** Starts the program built from `<name>.process.ts`. Each host has its own way. */
export type Launch = <Down, Up>(name: string) => Child<Down, Up>;

/** Where the build puts a worker or a process, whether we run from the bundle or from source. */
export function programPath(file: string): string {
  const fromSource = import.meta.url.endsWith(".ts");
  return fileURLToPath(new URL(fromSource ? `../../dist/${file}` : file, import.meta.url));
}

/**
 * After it has freed one large block, glibc serves such blocks from each thread's own heap, and keeps them for good.
 * A fixed threshold hands sample arrays back to the system.
 */
const ALLOCATOR = { MALLOC_MMAP_THRESHOLD_: "131072" };

export const launchWithNode: Launch = <Down, Up>(name: string): Child<Down, Up> => {
  const child = fork(programPath(`${name}.process.js`), {
    serialization: "advanced",
    // Over some hours the young heap would grow to 128 MB, nearly all of it dead.
    execArgv: ["--max-semi-space-size=8"],
    env: { ...ALLOCATOR, ...process.env },
    // PortAudio and ALSA chatter on both streams, and stdout may be carrying JSON.
    stdio: ["ignore", "ignore", name === "audio" ? "ignore" : "inherit", "ipc"],
  });
  // A failed start or a send to a dead child also ends in "close", which is where it is handled.
  child.on("error", () => {});
  return {
    pid: child.pid,
    send: (message) => void child.send(message as object),
    onMessage: (handle) => void child.on("message", (message) => handle(message as Up)),
    onExit: (handle) => void child.once("close", handle),
    kill: () => void child.kill("SIGKILL"),
  };
};
