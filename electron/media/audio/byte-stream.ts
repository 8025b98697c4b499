import { type InputFile, readPieces } from "../input-file.ts";
import type { Chunk } from "./stream.ts";

interface Decoded {
  channelData: Float32Array[];
  sampleRate: number;
}

/** A WebAssembly decoder that finds its own frames in a stream of bytes. */
interface ByteDecoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

/** Small, because silence unpacks to a thousand times its size. */
const PIECE_BYTES = 16_384;

export async function* decodeByteStream(decoder: ByteDecoder, file: InputFile, start: number): AsyncGenerator<Chunk> {
  await decoder.ready;
  try {
    for await (const { bytes, fraction } of readPieces(file.path, start, file.sizeBytes, PIECE_BYTES)) {
      // Copied, because decoders hold on to the bytes of an unfinished frame.
      const { channelData, sampleRate } = await decoder.decode(new Uint8Array(bytes));
      yield { channels: channelData, sampleRateHz: sampleRate, fraction };
    }
    const rest = await decoder.flush?.();
    if (rest) yield { channels: rest.channelData, sampleRateHz: rest.sampleRate, fraction: 1 };
  } finally {
    decoder.free();
  }
}
