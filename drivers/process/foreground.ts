/** A launcher that does its work through one child: `npm start`, or the hand-over to the pinned Node. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { hasCode } from "../../core/fault.ts";

/** Every way of being asked to stop. On Windows SIGINT is Ctrl-C, and SIGHUP is the console being closed. */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
type StopSignal = (typeof STOP_SIGNALS)[number];

/** What a shell reports of a program that this signal ended. */
export const exitCodeOf = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

/** From now on no such signal ends the process: the caller stops in its own order. */
export const stopSignal = () =>
  new Promise<StopSignal>((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve(signal));
  });

const HAS_LAUNCHER = "AFTERGLOW_HAS_LAUNCHER";
const PARENT_WATCH_MS = 500;

export interface ForegroundOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** For a script under `npm run`: npm passes SIGTERM to its shell, which may die without passing it on. */
  endsWithParent?: boolean;
}

/**
 * Runs a Node or Electron program on this terminal, passes every stop on to it, and waits until it has closed in its
 * own order. Gives its exit code as a shell would. Rejects if it cannot be started.
 */
export async function runInForeground(
  command: string,
  args: string[],
  { cwd, env = process.env, endsWithParent }: ForegroundOptions = {},
): Promise<number> {
  const child = spawn(command, args, {
    cwd,
    env: { ...env, [HAS_LAUNCHER]: "1" },
    stdio: ["inherit", "inherit", "inherit", "ipc"],
  });
  const passOn = (signal: StopSignal) => {
    // Windows cannot send a signal: whichever is named, `kill` ends the process outright.
    if (process.platform !== "win32") child.kill(signal);
    else if (child.connected) child.send(signal, reportUnlessGone);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  const stopWatching = endsWithParent ? whenOrphaned(() => passOn("SIGTERM")) : undefined;
  try {
    const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
    return code ?? exitCodeOf(signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, passOn);
    stopWatching?.();
  }
}

/** Ctrl-C reaches the child from the console as well, so it may have ended already. */
function reportUnlessGone(error: Error | null): void {
  if (error && !hasCode(error, "EPIPE", "EOF", "ERR_IPC_CHANNEL_CLOSED")) console.error(error);
}

function whenOrphaned(act: () => void): () => void {
  const parentPid = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parentPid) return;
    clearInterval(watch);
    act();
  }, PARENT_WATCH_MS);
  return () => clearInterval(watch);
}

/** Acts as on that signal, on any system: its listeners run, and with none the process ends. */
function raise(signal: StopSignal): void {
  if (!process.emit(signal, signal)) process.exit(exitCodeOf(signal));
}

/** The child's half, which does nothing without a launcher. SIGKILL cannot be passed on, so losing it is a SIGTERM. */
export function followLauncher(): void {
  if (!process.env[HAS_LAUNCHER]) return;
  delete process.env[HAS_LAUNCHER];
  process.on("message", (message) => {
    const signal = STOP_SIGNALS.find((each) => each === message);
    if (signal) raise(signal);
  });
  process.once("disconnect", () => raise("SIGTERM"));
  process.channel?.unref();
}
