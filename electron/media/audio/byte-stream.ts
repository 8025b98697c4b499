import { type InputFile, readPieces } from "../input-file.ts";
import { quietly } from "./quietly.ts";
import { type Chunk, silenceWildSamples } from "./stream.ts";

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

export const USUAL_FEED_BYTES = 16_384;
const PIECE_BYTES = 1 << 16;
const ZEROS = Buffer.alloc(PIECE_BYTES);

const chunkOf = ({ channelData, sampleRate }: Decoded, fraction: number): Chunk => ({
  channels: silenceWildSamples(channelData),
  sampleRateHz: sampleRate,
  fraction,
});

/** The decoder is given `feedBytes` at a time, few enough that silence does not unpack to more than some megabytes. */
export async function* decodeByteStream(
  decoder: ByteDecoder,
  file: InputFile,
  start: number,
  feedBytes = USUAL_FEED_BYTES,
): AsyncGenerator<Chunk> {
  await decoder.ready;
  try {
    let zeroPieces = 0;
    for await (const { bytes, fraction } of readPieces(file.path, start, file.sizeBytes, PIECE_BYTES)) {
      // A download or a recorder that stopped leaves zeros, which decoders search byte by byte. No frame holds so many.
      zeroPieces = bytes.equals(ZEROS) ? zeroPieces + 1 : 0;
      for (let at = 0; at < bytes.length && zeroPieces < 3; at += feedBytes) {
        // Copied, because decoders hold on to the bytes of an unfinished frame.
        const feed = new Uint8Array(bytes.subarray(at, at + feedBytes));
        yield chunkOf(await quietly(() => decoder.decode(feed)), fraction);
      }
    }
    const rest = await quietly(() => decoder.flush?.());
    if (rest) yield chunkOf(rest, 1);
  } finally {
    decoder.free();
  }
}
