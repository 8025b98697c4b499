import type { FoundPicture } from "./decoder.ts";

/** The same pictures in the same order, restored. */
export async function* restoreEach(pictures: AsyncIterable<FoundPicture>): AsyncGenerator<FoundPicture> {
  for await (const found of pictures) {
    yield found.cleaned ? { ...found, picture: found.cleaned(), details: { ...found.details, restored: true } } : found;
  }
}
