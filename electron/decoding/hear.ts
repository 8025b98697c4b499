import type { FoundPicture, ListenOptions } from "./decoder.ts";

/** Plays mono audio to every decoder at once, and gives each picture as soon as it ends. */
export async function* hearAudio(
  blocks: AsyncIterable<Float32Array>,
  options: ListenOptions,
): AsyncGenerator<FoundPicture> {
  // Loaded here because decoders that demodulate I/Q call this function in their turn.
  const { decodersFor } = await import("./decoder-list.ts");
  const found: FoundPicture[] = [];
  const listeners = decodersFor(options.modeId).flatMap(
    (decoder) => decoder.listen?.(options, (picture) => found.push(picture)) ?? [],
  );
  for await (const block of blocks) {
    for (const listener of listeners) listener.push(block);
    if (found.length > 0) yield* found.splice(0);
  }
  for (const listener of listeners) listener.flush();
  yield* found;
}
