/** Uncompressed samples, in every encoding that WAV, AU and AIFF files use. */
import { signalKernels } from "../../../core/dsp/kernels/signal.generated.ts";
import { readPieces } from "../input-file.ts";
import { type Chunk, checkChannelCount } from "./stream.ts";

export interface PcmLayout {
  encoding: "signed" | "unsigned" | "float" | "mu-law" | "a-law";
  bytesPerSample: number;
  bigEndian: boolean;
  channelCount: number;
  sampleRateHz: number;
  startByte: number;
  endByte: number;
}

/** Fills `out` from every `step`th sample, starting with sample `first`. */
type Converter = (bytes: Buffer, first: number, step: number, out: Float32Array) => void;

const PIECE_BYTES = 1 << 20;
/** Small enough to stay in the processor's cache. */
const CHUNK_FRAMES = 32_768;
/** Floats can hold anything; this still admits those scaled like 32-bit integers. */
const LARGEST_FLOAT = 2 ** 32;

function muLaw(code: number): number {
  const size = ((((~code & 15) << 3) + 132) << ((~code >> 4) & 7)) - 132;
  return (code & 128 ? size : -size) / 32_768;
}

function aLaw(code: number): number {
  const exponent = ((code ^ 0x55) >> 4) & 7;
  const mantissa = (((code ^ 0x55) & 15) << 4) + 8;
  return ((code & 128 ? 1 : -1) * (exponent ? (mantissa + 256) << (exponent - 1) : mantissa)) / 32_768;
}

function byTable(level: (code: number) => number): Converter {
  const table = Float32Array.from({ length: 256 }, (_, code) => level(code));
  return (bytes, first, step, out) => {
    for (let to = 0, from = first; to < out.length; to++, from += step) out[to] = table[bytes[from]];
  };
}

const signed16: Converter = (bytes, first, step, out) => {
  const kernels = signalKernels.begin();
  const words = kernels.put(bytes.subarray(2 * first, 2 * (first + out.length * step)));
  const floats = kernels.reserve(out.byteLength);
  kernels.run.widenWords(words, step, floats, out.length);
  out.set(kernels.floats(floats, out.length));
};

/** The top three bytes are all that a 32-bit float holds. */
function signedWide(size: number, bigEndian: boolean): Converter {
  const [high, middle, low] = bigEndian ? [0, 1, 2] : [size - 1, size - 2, size - 3];
  return (bytes, first, step, out) => {
    for (let to = 0, at = first * size; to < out.length; to++, at += step * size) {
      out[to] = ((bytes[at + high] << 24) | (bytes[at + middle] << 16) | (bytes[at + low] << 8)) * (1 / 2 ** 31);
    }
  };
}

function float(size: number, bigEndian: boolean): Converter {
  return (bytes, first, step, out) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let to = 0, at = first * size; to < out.length; to++, at += step * size) {
      const value = size === 4 ? view.getFloat32(at, !bigEndian) : view.getFloat64(at, !bigEndian);
      out[to] = Math.abs(value) <= LARGEST_FLOAT ? value : 0;
    }
  };
}

function converterFor({ encoding, bytesPerSample: size, bigEndian }: PcmLayout): Converter {
  if (encoding === "float" && (size === 4 || size === 8)) return float(size, bigEndian);
  if (encoding === "signed" && size === 2) return signed16;
  if (encoding === "signed" && size > 2 && size <= 8) return signedWide(size, bigEndian);
  if (size !== 1 || encoding === "float") throw new Error(`its header claims ${size * 8}-bit ${encoding} samples`);
  if (encoding === "mu-law") return byTable(muLaw);
  if (encoding === "a-law") return byTable(aLaw);
  return byTable((code) => (encoding === "signed" ? (code << 24) >> 24 : code - 128) / 128);
}

export async function* readPcm(path: string, layout: PcmLayout): AsyncGenerator<Chunk> {
  const { channelCount, sampleRateHz, bytesPerSample, startByte, endByte } = layout;
  checkChannelCount(channelCount);
  const convert = converterFor(layout);
  const frameBytes = channelCount * bytesPerSample;
  const buffers = Array.from({ length: channelCount }, () => new Float32Array(CHUNK_FRAMES));
  const pieceBytes = Math.ceil(PIECE_BYTES / frameBytes / CHUNK_FRAMES) * CHUNK_FRAMES * frameBytes;
  let framesDone = 0;
  for await (const { bytes } of readPieces(path, startByte, endByte, pieceBytes)) {
    const frames = Math.floor(bytes.length / frameBytes);
    if (layout.bigEndian && bytesPerSample === 2) bytes.subarray(0, frames * frameBytes).swap16();
    for (let frame = 0; frame < frames; frame += CHUNK_FRAMES) {
      const channels = buffers.map((buffer) => buffer.subarray(0, frames - frame));
      for (const [index, out] of channels.entries()) convert(bytes, frame * channelCount + index, channelCount, out);
      framesDone += channels[0].length;
      yield { channels, sampleRateHz, fraction: (framesDone * frameBytes) / (endByte - startByte) };
    }
  }
}
