import type { Recording, Rendering } from "../../../core/sstv/receive/reception.ts";
import { freeMemory } from "./free-memory.ts";

/** Loads only the path that is asked for. */
export async function render(recording: Recording, quick: boolean): Promise<Rendering> {
  if (quick) return (await import("../../../core/sstv/receive/render-quick.ts")).renderQuick(recording);
  freeMemory();
  return (await import("../../../core/sstv/receive/restore/restore.ts")).restore(recording, freeMemory);
}
