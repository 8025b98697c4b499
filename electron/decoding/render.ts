import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Recording, Rendering } from "../../core/sstv/receive/reception.ts";

// Left to itself, V8 lets over 100 MB of dead sample arrays pile up on each thread before it frees them.
setFlagsFromString("--expose-gc");
setFlagsFromString("--no-concurrent-array-buffer-sweeping");
const freeMemory: () => void = runInNewContext("gc");

/** Loads only the path that is asked for. */
export async function render(recording: Recording, quick: boolean): Promise<Rendering> {
  if (quick) return (await import("../../core/sstv/receive/render-quick.ts")).renderQuick(recording);
  freeMemory();
  return (await import("../../core/sstv/receive/restore/restore.ts")).restore(recording, freeMemory);
}
