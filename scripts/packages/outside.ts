/** A scratch folder away from the checkout, and programs run there as by a user who has only the system's Node. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, closeSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { attempt } from "../../core/fault.ts";

export interface Place {
  cwd: string;
  env: NodeJS.ProcessEnv;
  uid?: number;
  gid?: number;
}

const PATIENCE_MS = 300_000;

export const ROOT = mkdtempSync(join(tmpdir(), "afterglow-package-"));
chmodSync(ROOT, 0o755);

export function scratchFolder(name: string): string {
  const folder = mkdtempSync(join(ROOT, `${name}-`));
  chmodSync(folder, 0o755);
  return folder;
}

export const SYSTEM_FOLDERS = (process.env.PATH ?? "")
  .split(delimiter)
  .filter((folder) => !folder.includes("node_modules"));
const withoutNpmRun = Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"));
export const USER_ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(withoutNpmRun),
  PATH: SYSTEM_FOLDERS.join(delimiter),
};
export const OUTSIDE: Place = { cwd: ROOT, env: USER_ENV };
export const CHECKOUT: Place = { cwd: process.cwd(), env: process.env };

const groups = new Set<number>();
const signalGroup = (pid: number, signal: NodeJS.Signals | 0) =>
  attempt(() => process.kill(-pid, signal), "ESRCH") ?? false;

/** Each program has a process group of its own, as in a terminal. It writes to files, since Wine cannot use a Unix pipe. */
export function start([command, ...args]: string[], { cwd, env, uid, gid }: Place) {
  const folder = scratchFolder("streams");
  const streams = ["in", "out", "err"].map((name) => openSync(join(folder, name), name === "in" ? "w+" : "w"));
  const child = spawn(command, args, { cwd, env, uid, gid, stdio: streams, detached: true, timeout: 2 * PATIENCE_MS });
  streams.forEach(closeSync);
  const { pid } = child;
  if (pid) groups.add(pid);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  /** Whether it, or anything that it started, is still there. Once not, its id is forgotten, since ids are used again. */
  function isRunning(): boolean {
    if (pid && !signalGroup(pid, 0)) groups.delete(pid);
    return pid !== undefined && groups.has(pid);
  }
  child.on("exit", isRunning);
  return {
    pid,
    stdout: () => read("out"),
    stderr: () => read("err"),
    exited: once(child, "exit").then(([code]) => code as number | null),
    isRunning,
    signal: (signal: NodeJS.Signals) => child.kill(signal),
    signalAll: (signal: NodeJS.Signals) => pid !== undefined && signalGroup(pid, signal),
  };
}

export type Started = ReturnType<typeof start>;

/** Gives stdout. A failure throws, with all that it printed. */
export async function run(words: string[], place: Place): Promise<string> {
  const program = start(words, place);
  const code = await program.exited;
  if (code !== 0) throw new Error(`${words.join(" ")} ended with ${code}.\n${program.stdout()}${program.stderr()}`);
  return program.stdout();
}

/** Politely at first, so that Xvfb and PulseAudio clear up after themselves. */
export async function endAllStarted(): Promise<void> {
  const running = [...groups].filter((pid) => signalGroup(pid, "SIGTERM"));
  groups.clear();
  if (running.length > 0) await sleep(2000);
  for (const pid of running) signalGroup(pid, "SIGKILL");
}

export async function waitFor<Found>(what: string, look: () => Found | Promise<Found>): Promise<NonNullable<Found>> {
  for (const giveUpAt = performance.now() + PATIENCE_MS; performance.now() < giveUpAt; await sleep(200)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}
