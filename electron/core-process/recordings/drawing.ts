import type { Picture } from "../../../core/picture.ts";
import type { Recording, Rendering } from "../../../core/sstv/receive/reception.ts";
import { type Outcome, outcomeOf } from "../../../core/turns.ts";
import { JobPool } from "../job-pool.ts";
import type { FoundPicture } from "./decoder.ts";
import { render } from "./render.ts";

export type DrawnPicture = FoundPicture & { picture: Picture };

/** Nearly all the memory is in sample arrays, which lie outside the heap, so a small young heap is enough. */
export const decodingPool = (threads: number): JobPool => new JobPool(threads, { maxYoungGenerationSizeMb: 8 });

async function drawn(
  { recording, ...found }: FoundPicture,
  quick: boolean,
  renderer: (recording: Recording, quick: boolean) => Promise<Rendering>,
): Promise<DrawnPicture> {
  if (recording) {
    const { picture, report, lostRows } = await renderer(recording, quick);
    return { ...found, picture, details: { ...found.details, ...report, lostRows, restored: !quick } };
  }
  if (found.cleaned && !quick)
    return { ...found, picture: found.cleaned(), details: { ...found.details, restored: true } };
  if (!found.picture) throw new Error(`The ${found.modeId} decoder gave neither a picture nor a recording.`);
  return { ...found, picture: found.picture };
}

/**
 * The same pictures in the same order, drawn or restored. This thread is one of the `cores`: it takes a picture itself when the
 * others are busy, which also holds the search back, so memory stays flat. The newest picture waits for the next, so
 * that the last, which may be the only one, needs no thread of its own.
 */
export async function* drawEach(
  pictures: AsyncIterable<FoundPicture>,
  cores: number,
  quick: boolean,
): AsyncGenerator<DrawnPicture> {
  const pool = decodingPool(cores - 1);
  const running: Promise<Outcome<DrawnPicture>>[] = [];
  let newest: FoundPicture | undefined;
  let failure: { error: unknown } | undefined;
  const start = async (found: FoundPicture, elsewhere: boolean): Promise<void> => {
    const work = drawn(
      found,
      quick,
      elsewhere ? (recording) => pool.run("decoding", "draw", { recording, quick }) : render,
    );
    const outcome = outcomeOf(work);
    running.push(outcome);
    if (!elsewhere) await outcome;
  };
  async function* allBut(kept: number): AsyncGenerator<DrawnPicture> {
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
    if (newest) await start(newest, false);
    yield* allBut(0);
    if (failure) throw failure.error;
  } finally {
    await pool.close();
  }
}
