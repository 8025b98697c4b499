/**
 * Mono 24-bit FLAC for the audio kept with a picture. Each block is rounded to a step far below its own
 * level, which FLAC stores as "wasted bits": quiet audio stays exact and loud audio stays small.
 */
import { BitWriter } from "./bit-writer.ts";

const BLOCK = 4096;
const BITS = 24;
const FULL_SCALE = 2 ** (BITS - 1);
/** The step is at most the block's RMS over this, which puts the rounding noise 71 dB down. */
const STEPS_PER_RMS = 1024;
const ORDER = 8;
const COEFFICIENT_BITS = 15;
const COEFFICIENT_SHIFT = 10;

function crcOf(bits: number, polynomial: number): (bytes: Uint8Array) => number {
  const mask = (1 << bits) - 1;
  const table = Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc >> (bits - 1) ? polynomial : 0)) & mask;
    return crc;
  });
  return (bytes) => {
    let crc = 0;
    for (let at = 0; at < bytes.length; at++) crc = ((crc << 8) & mask) ^ table[(crc >> (bits - 8)) ^ bytes[at]];
    return crc;
  };
}
const crc8 = crcOf(8, 0x07);
const crc16 = crcOf(16, 0x8005);

function quantise(block: Float32Array): { values: Int32Array; wastedBits: number } {
  const clipped = block.map((sample) => Math.max(-1, Math.min(1, sample || 0)));
  const rms = Math.sqrt(clipped.reduce((sum, sample) => sum + sample * sample, 0) / block.length);
  const wastedBits = Math.max(0, Math.floor(Math.log2((rms * FULL_SCALE) / STEPS_PER_RMS)));
  const scale = FULL_SCALE >> wastedBits;
  const values = new Int32Array(block.length);
  for (let at = 0; at < block.length; at++) values[at] = Math.min(scale - 1, Math.round(clipped[at] * scale));
  return { values, wastedBits };
}

/** A linear predictor by Levinson's recursion, in fixed point. */
function predictorFor(values: Int32Array): Int32Array {
  const { length } = values;
  const windowed = new Float64Array(values).map((value, at) => value * (at + 1) * (length - at));
  const correlation = Array.from({ length: ORDER + 1 }, (_, lag) => {
    let sum = 0;
    for (let at = lag; at < length; at++) sum += windowed[at] * windowed[at - lag];
    return sum;
  });
  let taps: number[] = [];
  let error = correlation[0] * (1 + 1e-7) + 1;
  for (let order = 1; order <= ORDER; order++) {
    const missed = taps.reduce((sum, tap, lag) => sum - tap * correlation[order - 1 - lag], correlation[order]);
    const reflection = missed / error;
    taps = [...taps.map((tap, lag, all) => tap - reflection * all[all.length - 1 - lag]), reflection];
    error *= 1 - reflection * reflection;
  }
  const limit = 2 ** (COEFFICIENT_BITS - 1) - 1;
  return Int32Array.from(taps, (tap) => Math.max(-limit, Math.min(limit, Math.round(tap * 2 ** COEFFICIENT_SHIFT))));
}

/** What the predictor misses, with the sign folded into the lowest bit, and the Rice parameter that suits it. */
function residualOf(values: Int32Array, taps: Int32Array): { folded: Uint32Array; riceBits: number } {
  const folded = new Uint32Array(Math.max(0, values.length - ORDER));
  let total = 0;
  for (let at = ORDER; at < values.length; at++) {
    let sum = 0;
    for (let lag = 0; lag < ORDER; lag++) sum += taps[lag] * values[at - 1 - lag];
    const miss = values[at] - Math.floor(sum / 2 ** COEFFICIENT_SHIFT);
    folded[at - ORDER] = (miss << 1) ^ (miss >> 31);
    total += folded[at - ORDER];
  }
  return { folded, riceBits: Math.max(0, Math.floor(Math.log2(total / folded.length))) };
}

function writeSubframe(out: BitWriter, block: Float32Array): void {
  const { values, wastedBits } = quantise(block);
  const sampleBits = BITS - wastedBits;
  const taps = predictorFor(values);
  const { folded, riceBits } = residualOf(values, taps);
  const predicted = folded.length > 0 && riceBits + 3 < sampleBits;
  out.write(predicted ? 0b100000 | (ORDER - 1) : 1, 7);
  out.write(wastedBits > 0 ? 1 : 0, 1);
  out.write(1, wastedBits);
  for (const value of predicted ? values.subarray(0, ORDER) : values) out.write(value, sampleBits);
  if (!predicted) return;
  out.write(COEFFICIENT_BITS - 1, 4);
  out.write(COEFFICIENT_SHIFT, 5);
  for (const tap of taps) out.write(tap, COEFFICIENT_BITS);
  out.write(0b01_0000, 6); // Five-bit Rice parameters, one partition.
  out.write(riceBits, 5);
  for (let at = 0; at < folded.length; at++) {
    out.zeros(folded[at] >>> riceBits);
    out.write(folded[at] | (1 << riceBits), riceBits + 1);
  }
}

/** Frame numbers are coded like UTF-8. */
function writeFrameNumber(out: BitWriter, frame: number): void {
  const tailBytes = frame < 0x80 ? 0 : Math.ceil((32 - Math.clz32(frame) - 6) / 5);
  out.write((tailBytes ? 0xff80 >> tailBytes : 0) | (frame >> (6 * tailBytes)), 8);
  for (let left = tailBytes - 1; left >= 0; left--) out.write(0x80 | ((frame >> (6 * left)) & 0x3f), 8);
}

export function encodeFlac(samples: Float32Array, rateHz: number): Uint8Array {
  const frameCount = Math.ceil(samples.length / BLOCK);
  const out = new BitWriter(42 + frameCount * 64 + samples.length * 3);
  for (const byte of Buffer.from("fLaC\x80\0\0\x22", "latin1")) out.write(byte, 8);
  out.write(BLOCK, 16);
  out.write(BLOCK, 16);
  out.zeros(48);
  out.write(rateHz, 20);
  out.write(BITS - 1, 8);
  out.write(samples.length >>> 24, 12);
  out.write(samples.length, 24);
  out.zeros(128); // No MD5.
  // Every frame states the rate, because some decoders never read the stream's header.
  const inTens = rateHz > 0xffff;
  for (let frame = 0; frame < frameCount; frame++) {
    const block = samples.subarray(frame * BLOCK, (frame + 1) * BLOCK);
    const start = out.length;
    out.write(0xfff8, 16);
    out.write(inTens ? 0x7e0c : 0x7d0c, 16); // The block size and the rate follow; mono; 24 bits.
    writeFrameNumber(out, frame);
    out.write(block.length - 1, 16);
    out.write(inTens ? rateHz / 10 : rateHz, 16);
    out.write(crc8(out.bytesFrom(start)), 8);
    writeSubframe(out, block);
    out.padToByte();
    out.write(crc16(out.bytesFrom(start)), 16);
  }
  return out.bytesFrom(0).slice();
}
