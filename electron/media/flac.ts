/**
 * Mono 24-bit FLAC for the audio kept with a picture. Each block is rounded to a step far below its own
 * level, which FLAC stores as "wasted bits": quiet audio stays exact and loud audio stays small.
 */
import { createRequire } from "node:module";
import type * as LibFlac from "libflacjs/dist/index.d.ts";
import { clamp, mean } from "../../core/dsp/statistics.ts";

const BLOCK = 4096;
const BITS = 24;
const FULL_SCALE = 2 ** (BITS - 1);
/** The step is at most the block's RMS over this, which puts the rounding noise 71 dB down. */
const STEPS_PER_RMS = 1024;
const EFFORT = 5;

/** Wherever it sees `fetch`, the library tries that on the path of its WebAssembly, and fails. It looks only as it loads. */
function load(): Promise<typeof LibFlac> {
  const { fetch } = globalThis;
  Object.assign(globalThis, { fetch: undefined });
  try {
    const library: typeof LibFlac = createRequire(import.meta.url)("libflacjs/dist/libflac.min.wasm.js");
    return new Promise((resolve) => library.on("ready", () => resolve(library)));
  } finally {
    Object.assign(globalThis, { fetch });
  }
}

let loading: ReturnType<typeof load> | undefined;

function quantise(block: Float32Array): Int32Array<ArrayBuffer> {
  const clipped = block.map((sample) => clamp(sample || 0, -1, 1));
  const rms = Math.sqrt(mean(new Float64Array(clipped).map((sample) => sample * sample)));
  const wastedBits = Math.max(0, Math.floor(Math.log2((rms * FULL_SCALE) / STEPS_PER_RMS)));
  const scale = FULL_SCALE >> wastedBits;
  const values = new Int32Array(block.length);
  for (let at = 0; at < block.length; at++)
    values[at] = Math.min(scale - 1, Math.round(clipped[at] * scale)) << wastedBits;
  return values;
}

export async function encodeFlac(samples: Float32Array, rateHz: number): Promise<Uint8Array> {
  loading ??= load();
  const flac = await loading;
  const pieces: Uint8Array[] = [];
  const encoder = flac.create_libflac_encoder(rateHz, 1, BITS, EFFORT, samples.length, false, BLOCK);
  const check = (succeeded: boolean) => {
    if (!succeeded) throw new Error(`libFLAC failed, in state ${flac.FLAC__stream_encoder_get_state(encoder)}.`);
  };
  try {
    check(flac.init_encoder_stream(encoder, (bytes) => void pieces.push(bytes)) === 0);
    for (let at = 0; at < samples.length; at += BLOCK) {
      const values = quantise(samples.subarray(at, at + BLOCK));
      check(flac.FLAC__stream_encoder_process_interleaved(encoder, values, values.length));
    }
    check(flac.FLAC__stream_encoder_finish(encoder));
    return new Uint8Array(Buffer.concat(pieces));
  } finally {
    flac.FLAC__stream_encoder_delete(encoder);
  }
}
