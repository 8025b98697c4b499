import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "../../core/input-error.ts";

/** better-sqlite3 crashes the process on anything older. */
const OLDEST_MAJOR = 24;
const HANDED_OVER = "AFTERGLOW_HANDED_OVER";

function pinnedNodePath(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve("node/package.json"));
    return ["node", "node.exe"].map((name) => join(folder, "bin", name)).find(existsSync);
  } catch {
    return undefined;
  }
}

async function handOver(): Promise<number> {
  const node = pinnedNodePath();
  if (!node) {
    throw new InputError(
      `This command needs Node ${OLDEST_MAJOR}, and the copy that comes with Afterglow is missing. ` +
        "Install Afterglow again with install scripts allowed, or use a newer Node.",
    );
  }
  const child = spawn(node, process.argv.slice(1), {
    stdio: ["inherit", "inherit", "inherit", "ipc"],
    env: { ...process.env, [HANDED_OVER]: "1" },
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}

/** SIGKILL cannot be forwarded, so the command treats the loss of its launcher as SIGTERM. */
function followLauncher(): void {
  if (!process.env[HANDED_OVER]) return;
  delete process.env[HANDED_OVER];
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
}

/** Runs a command that opens the station's database, on the pinned Node if this one is too old. */
export async function onPinnedRuntime(run: () => Promise<number>): Promise<number> {
  if (Number.parseInt(process.versions.node, 10) < OLDEST_MAJOR) return handOver();
  followLauncher();
  return run();
}
