import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { attempt } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { runInForeground } from "../../drivers/process/foreground.ts";
import { judgeNode, NODE_REMEDY, SLOW_SERIAL_PORTS } from "../../drivers/process/node-versions.ts";

/** It is absent if npm was told to run no install scripts. */
function pinnedNodePath(): string | undefined {
  const manifest = attempt(() => createRequire(import.meta.url).resolve("node/package.json"), "MODULE_NOT_FOUND");
  return manifest && ["node", "node.exe"].map((name) => join(dirname(manifest), "bin", name)).find(existsSync);
}

/** Runs a command that opens the station's database or a serial port, on the pinned Node unless this one is known to work. */
export async function onPinnedRuntime(run: () => Promise<number>): Promise<number> {
  const verdict = judgeNode(process.versions.node);
  if (verdict === "works") return run();
  const pinned = pinnedNodePath();
  if (pinned && realpathSync(pinned) !== process.execPath) return runInForeground(pinned, process.argv.slice(1));
  if (verdict === "too old") {
    throw new InputError(
      `This command cannot run on Node ${process.versions.node}, and the Node that comes with Afterglow is missing. ${NODE_REMEDY}`,
    );
  }
  if (verdict === "slow serial ports") console.error(SLOW_SERIAL_PORTS);
  return run();
}
