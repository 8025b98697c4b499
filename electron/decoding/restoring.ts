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
 * The same pictures in the same order, restored. The search runs at most `cores` pictures ahead, so memory stays flat.
 * The newest picture waits for the next: the last, which may be the only one, needs no thread of its own.
 */
export async function* restoreEach(pictures: AsyncIterable<FoundPicture>, cores: number): AsyncGenerator<FoundPicture> {
  const pool = new WorkerPool(cores);
  const running: Promise<FoundPicture>[] = [];
  let newest: FoundPicture | undefined;
  let failure: { error: unknown } | undefined;
  const start = (found: FoundPicture, elsewhere: boolean): void => {
    const work = restored(found, elsewhere ? (recording) => pool.restore(recording) : restoreHere);
    work.catch(() => {}); // It is awaited in its turn.
    running.push(work);
  };
  try {
    try {
      for await (const found of pictures) {
        const previous = newest;
        newest = found;
        if (previous) start(previous, cores > 1);
        yield* running.splice(0, running.length - cores);
      }
    } catch (error) {
      // A file that breaks part of the way through still gives the pictures before the break.
      failure = { error };
    }
    if (newest) start(newest, running.length >= cores && cores > 1);
    yield* running;
    if (failure) throw failure.error;
  } finally {
    await pool.close();
  }
}
