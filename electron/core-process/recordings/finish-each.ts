import type { FinishedPicture, Finishing, FoundPicture } from "../../../core/signals/signal.ts";
import { signalOf } from "../../../core/signals/signal-table.ts";
import { type Outcome, outcomeOf } from "../../../core/turns.ts";
import { JobPool } from "../../../drivers/process/job-pool.ts";
import type { Jobs } from "../job-list.ts";
import { spreadOver } from "../network-threads.ts";
import { freeMemory } from "./free-memory.ts";

type Wanted = Omit<Finishing, "freeMemory">;
export type Decoded = Omit<FoundPicture, "raw"> & FinishedPicture;

/** Nearly all the memory is in sample arrays, which lie outside the heap, so a small young heap is enough. */
export const decodingPool = (threads: number) =>
  new JobPool<Jobs>("job.worker.js", threads, { resourceLimits: { maxYoungGenerationSizeMb: 8 } });

export async function finish({ found, ...wanted }: { found: FoundPicture } & Wanted): Promise<Decoded> {
  const { raw: _, ...facts } = found;
  return { ...facts, ...(await signalOf(found.modeId).finish(found, { ...wanted, freeMemory })) };
}

/**
 * The same pictures in the same order, finished. This thread is one of the `cores`: it takes a picture itself when the
 * others are busy, which also holds the search back, so memory stays flat. The newest picture waits for the next, so
 * that the last, which may be the only one, needs no thread of its own. A quick picture takes less than to hand it over.
 */
export async function* finishEach(
  pictures: AsyncIterable<FoundPicture>,
  cores: number,
  wanted: Wanted,
): AsyncGenerator<Decoded> {
  if (wanted.quick || cores === 1) {
    for await (const found of pictures) yield finish({ found, ...wanted });
    return;
  }
  const pool = decodingPool(cores - 1);
  const running: Promise<Outcome<Decoded>>[] = [];
  let newest: FoundPicture | undefined;
  let failure: { error: unknown } | undefined;
  const start = async (found: FoundPicture, elsewhere: boolean, spread?: Wanted["spread"]): Promise<void> => {
    const outcome = outcomeOf(
      elsewhere ? pool.run("decoding", "finish", { found, ...wanted }) : finish({ found, ...wanted, spread }),
    );
    running.push(outcome);
    if (!elsewhere) await outcome;
  };
  async function* allBut(kept: number): AsyncGenerator<Decoded> {
    for (const outcome of running.splice(0, running.length - kept)) yield (await outcome)();
  }
  try {
    try {
      for await (const found of pictures) {
        const previous = newest;
        newest = found;
        if (previous) await start(previous, pool.hasRoom);
        yield* allBut(cores);
      }
    } catch (error) {
      // A file that breaks part of the way through still gives the pictures before the break.
      failure = { error };
    }
    if (newest) await start(newest, false, spreadOver(pool, cores - 1));
    yield* allBut(0);
    if (failure) throw failure.error;
  } finally {
    await pool.close();
  }
}
