import type { Recording, Rendering } from "../../core/sstv/receive/reception.ts";
import type { FoundPicture } from "./decoder.ts";
import { renderingDetails } from "./sstv.ts";
import { WorkerPool } from "./worker-pool.ts";

async function restoreHere(recording: Recording): Promise<Rendering> {
  const { restore } = await import("../../core/sstv/receive/restore/restore.ts");
  return restore(recording);
}

async function restored({ recording, ...found }: FoundPicture, restore: typeof restoreHere): Promise<FoundPicture> {
  if (found.cleaned) return { ...found, picture: found.cleaned(), details: { ...found.details, restored: true } };
  if (!recording) return found;
  const rendering = await restore(recording);
  return {
    ...found,
    picture: rendering.picture,
    details: { ...found.details, ...renderingDetails(rendering), restored: true },
  };
}

/**
 * The same pictures in the same order, restored. This thread is one of the `cores`: it takes a picture itself when the
 * others are busy, which also holds the search back, so memory stays flat. The newest picture waits for the next, so
 * that the last, which may be the only one, needs no thread of its own.
 */
export async function* restoreEach(pictures: AsyncIterable<FoundPicture>, cores: number): AsyncGenerator<FoundPicture> {
  const pool = new WorkerPool(cores - 1);
  const running: Promise<FoundPicture>[] = [];
  let newest: FoundPicture | undefined;
  let failure: { error: unknown } | undefined;
  const start = async (found: FoundPicture, elsewhere: boolean): Promise<void> => {
    const work = restored(found, elsewhere ? (recording) => pool.restore(recording) : restoreHere);
    const ended = work.catch(() => {}); // A failure is thrown in its turn.
    running.push(work);
    if (!elsewhere) await ended;
  };
  try {
    try {
      for await (const found of pictures) {
        const previous = newest;
        newest = found;
        if (previous) await start(previous, pool.hasRoom);
        yield* running.splice(0, running.length - cores);
      }
    } catch (error) {
      // A file that breaks part of the way through still gives the pictures before the break.
      failure = { error };
    }
    if (newest) await start(newest, false);
    yield* running;
    if (failure) throw failure.error;
  } finally {
    await pool.close();
  }
}
