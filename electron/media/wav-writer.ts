import { toSixteenBits } from "../../core/dsp/sixteen-bit.ts";
import { InputError } from "../../core/input-error.ts";

const HEADER_BYTES = 44;
const LARGEST_BYTES = 2 ** 32 - HEADER_BYTES;

function header(sampleCount: number, rateHz: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.write("RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data", "latin1");
  bytes.writeUInt32LE(HEADER_BYTES - 8 + 2 * sampleCount, 4);
  bytes.writeUInt32LE(rateHz, 24);
  bytes.writeUInt32LE(2 * rateHz, 28);
  bytes.writeUInt32LE(2 * sampleCount, 40);
  return bytes;
}

export function checkFitsWav(sampleCount: number): void {
  if (2 * sampleCount <= LARGEST_BYTES) return;
  throw new InputError("That is more sound than a WAV file holds (4 GB). Shorten it or choose a lower sample rate.");
}

/** The bytes of a mono 16-bit WAV file, piece by piece. */
export function* wavBytes(blocks: Iterable<Float32Array>, sampleCount: number, rateHz: number): Generator<Uint8Array> {
  checkFitsWav(sampleCount);
  yield header(sampleCount, rateHz);
  for (const block of blocks) yield new Uint8Array(toSixteenBits(block).buffer);
}
