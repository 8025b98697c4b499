import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { portable } from "../../core/portable.ts";

/** A helper process, seen from its parent. */
export interface Child<Down, Up> {
  readonly pid: number | undefined;
  /** Throws if the message is not `portable`. */
  send(message: Down): void;
  onMessage(handle: (message: Up) => void): void;
  onExit(handle: () => void): void;
  kill(): void;
}

export type ReportFault = (what: string, cause?: unknown) => void;

/** Starts the program built from `<name>.process.ts`. An end that nobody asked for is reported, by default on stderr. */
export type Launch = <Down, Up>(name: string, report?: ReportFault) => Child<Down, Up>;

/** A process as a host starts it. */
export interface HostedProcess extends Omit<Child<unknown, unknown>, "onExit"> {
  stderr: NodeJS.ReadableStream | null;
  /** Called once, with a signal, an exit code or an error in words. */
  onExit(handle: (how: string) => void): void;
}

/** Enough for a stack, or for V8's word on running out of memory. */
const LAST_WORDS_LENGTH = 3000;

/** Where the build puts a worker or a process, whether we run from the bundle or from source. */
export function programPath(file: string): string {
  const fromSource = import.meta.url.endsWith(".ts");
  return fileURLToPath(new URL(fromSource ? `../../dist/${file}` : file, import.meta.url));
}

/**
 * After it has freed one large block, glibc serves such blocks from each thread's own heap, and keeps them for good.
 * A fixed threshold hands sample arrays back to the system.
 */
export const helperEnvironment = (): NodeJS.ProcessEnv => ({ MALLOC_MMAP_THRESHOLD_: "131072", ...process.env });

/** Over some hours the young heap would grow to 128 MB, nearly all of it dead. */
export const HELPER_V8_FLAG = "--max-semi-space-size=8";

/** All that is the same on both hosts. `start` is given the program's path and its name. */
export const launchWith =
  (start: (path: string, name: string) => HostedProcess): Launch =>
  <Down, Up>(name: string, report: ReportFault = console.error): Child<Down, Up> => {
    const hosted = start(programPath(`${name}.process.js`), name);
    let lastWords = "";
    let isDismissed = false;
    hosted.stderr?.on("data", (text) => {
      lastWords = `${lastWords}${text}`.slice(-LAST_WORDS_LENGTH);
    });
    hosted.onExit((how) => {
      if (!isDismissed) report(`The ${name} process died (${how})`, lastWords.trim() || "It gave no reason.");
    });
    return {
      get pid() {
        return hosted.pid;
      },
      send: (message) => hosted.send(portable(message)),
      onMessage: (handle) => hosted.onMessage((message) => handle(message as Up)),
      onExit: (handle) => hosted.onExit(() => handle()),
      kill() {
        isDismissed = true;
        hosted.kill();
      },
    };
  };

/** A program that the helper started may hold its stderr open after it has gone. */
const STDERR_GRACE_MS = 100;

export const launchWithNode = launchWith((path) => {
  const child = fork(path, {
    serialization: "advanced",
    execArgv: [HELPER_V8_FLAG],
    env: helperEnvironment(),
    // PortAudio chatters on stdout, which here may be carrying JSON.
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let failure: Error | undefined;
  // A failed start or a send to a dead child also ends in "close".
  child.on("error", (error) => {
    failure ??= error;
  });
  child.once("exit", () => setTimeout(() => child.stderr?.destroy(), STDERR_GRACE_MS).unref());
  return {
    pid: child.pid,
    stderr: child.stderr,
    send: (message) => void child.send(message as object),
    onMessage: (handle) => void child.on("message", handle),
    onExit: (handle) =>
      void child.once("close", (code, signal) => handle(signal ?? failure?.message ?? `exit code ${code}`)),
    kill: () => void child.kill("SIGKILL"),
  };
});
