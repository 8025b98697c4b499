import type { Decoder, FoundPicture, Listener, ListenOptions } from "./decoder.ts";

/**
 * Plays mono audio to every decoder at once, and gives each picture as soon as it ends.
 * Whatever makes the blocks may add pictures of its own to `found`.
 */
export async function* hearAudio(
  blocks: AsyncIterable<Float32Array>,
  options: ListenOptions,
  found: FoundPicture[] = [],
): AsyncGenerator<FoundPicture> {
  // Loaded here because decoders that demodulate I/Q call this function in their turn.
  const { decodersFor } = await import("./decoder-list.ts");
  const decoders = decodersFor(options.modeId);
  const listeners = new Map<Decoder, Listener | undefined>();
  let position = 0;

  const wake = (decoder: Decoder): void => {
    const sinceSeconds = position / options.sampleRateHz;
    const onPicture = (picture: FoundPicture) =>
      found.push({ ...picture, startSeconds: picture.startSeconds + sinceSeconds });
    listeners.set(decoder, decoder.listen?.(options, onPicture));
  };

  for (const decoder of decoders) wake(decoder);
  for await (const block of blocks) {
    for (const listener of listeners.values()) listener?.push(block);
    position += block.length;
    // While one decoder is sure of the signal the others rest, which saves most of the work on a long pass.
    const holder = decoders.find((decoder) => listeners.get(decoder)?.holdsChannel?.());
    for (const decoder of decoders) {
      if (!holder && !listeners.has(decoder)) wake(decoder);
      if (!holder || decoder === holder) continue;
      listeners.get(decoder)?.flush();
      listeners.delete(decoder);
    }
    if (found.length > 0) yield* found.splice(0);
  }
  for (const listener of listeners.values()) listener?.flush();
  yield* found.splice(0);
}
