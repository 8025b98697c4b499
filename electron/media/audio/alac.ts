/** Apple Lossless, which iPhones and iTunes put in M4A files. */

import { BitReader } from "../../../core/coding/bit-reader.ts";
import { checkChannelCount } from "./stream.ts";

const [PAIR, END] = [1, 7];
const FIRST_DIFFERENCE = 31;
/** Four times the usual length. */
const LONGEST_FRAME = 16_384;

interface Predictor {
  twice: boolean;
  shift: number;
  adaptation: number;
  taps: Int16Array;
}

const log2 = (value: number): number => 31 - Math.clz32(value | 1);

function readRice(bits: BitReader, width: number, escapeWidth: number): number {
  const quotient = bits.ones(9);
  if (quotient === 9) return bits.read(escapeWidth);
  const rest = bits.peek(width);
  bits.skip(rest > 1 ? width : width - 1);
  return quotient * ((1 << width) - 1) + Math.max(0, rest - 1);
}

function readPredictor(bits: BitReader): Predictor {
  const [kind, shift, adaptation, length] = [4, 4, 3, 5].map((width) => bits.read(width));
  return { twice: kind === 15, shift, adaptation, taps: Int16Array.from({ length }, () => bits.signed(16)) };
}

/** Turns residuals into samples in place. The taps, newest sample first, adapt by the sign of each miss. */
function predict(values: Int32Array, order: number, { taps, shift }: Predictor, width: number): void {
  const wrap = (value: number): number => (value << (32 - width)) >> (32 - width);
  for (let at = 1; order > 0 && at < values.length; at++) {
    let miss = values[at];
    if (at <= order || order === FIRST_DIFFERENCE) {
      values[at] = wrap(values[at - 1] + miss);
      continue;
    }
    const base = values[at - order - 1];
    let sum = 1 << (shift - 1);
    for (let lag = 0; lag < order; lag++) sum = (sum + Math.imul(values[at - 1 - lag] - base, taps[lag])) | 0;
    values[at] = wrap((sum >> shift) + base + miss);
    const direction = Math.sign(miss);
    for (let lag = order - 1; lag >= 0 && miss * direction > 0; lag--) {
      const gap = base - values[at - 1 - lag];
      taps[lag] -= Math.sign(gap) * direction;
      miss -= ((Math.abs(gap) * direction) >> shift) * (order - lag);
    }
  }
}

export class AlacDecoder {
  readonly sampleRateHz: number;
  private readonly config: Record<"frames" | "bits" | "growth" | "history" | "widest" | "channels", number>;

  /** From the stream's 24-byte "magic cookie". */
  constructor(cookie: Buffer) {
    const [bits, growth, history, widest, channels] = cookie.subarray(5, 10);
    const frames = cookie.readUInt32BE(0);
    checkChannelCount(channels);
    if (frames > LONGEST_FRAME) throw new Error(`it claims frames of ${frames} samples`);
    this.config = { frames, bits, growth, history, widest, channels };
    this.sampleRateHz = cookie.readUInt32BE(20);
  }

  /** One frame of each channel. Throws `RangeError` for a damaged packet. */
  decode(packet: Uint8Array): Float32Array[] {
    const bits = new BitReader(packet);
    const channels: Float32Array[] = [];
    for (let element = bits.read(3); element !== END; element = bits.read(3)) {
      channels.push(...this.readElement(bits, element === PAIR ? 2 : 1));
      if (channels.length > this.config.channels) throw new RangeError("The packet has too many channels.");
    }
    return channels;
  }

  silence(): Float32Array[] {
    return Array.from({ length: this.config.channels }, () => new Float32Array(this.config.frames));
  }

  private readResiduals(bits: BitReader, out: Int32Array, width: number, adaptation: number): void {
    const { widest } = this.config;
    const growth = (this.config.growth * adaptation) >> 2;
    let { history } = this.config;
    for (let at = 0, bias = 0; at < out.length; at++) {
      const folded = readRice(bits, Math.min(log2((history >> 9) + 3), widest), width) + bias;
      out[at] = (folded >>> 1) ^ -(folded & 1);
      history = folded > 0xffff ? 0xffff : history + folded * growth - ((history * growth) >>> 9);
      bias = 0;
      if (history >= 128 || at + 1 === out.length) continue;
      const zeros = readRice(bits, Math.min(7 - log2(history) + ((history + 16) >> 6), widest), 16);
      at += zeros;
      bias = zeros < 0xffff ? 1 : 0;
      history = 0;
    }
  }

  private readElement(bits: BitReader, count: number): Float32Array[] {
    bits.skip(16);
    const [sized, lowBytes, plain] = [1, 2, 1].map((width) => bits.read(width));
    const frames = sized ? bits.read(32) : this.config.frames;
    if (frames > this.config.frames) throw new RangeError("The frame is too long.");
    const values = Array.from({ length: count }, () => new Int32Array(frames));
    const keptBits = this.config.bits - (plain ? 0 : 8 * lowBytes);
    const toFloats = (): Float32Array[] =>
      values.map((channel) => new Float32Array(channel).map((value) => value / 2 ** (keptBits - 1)));
    if (plain) {
      for (let at = 0; at < frames; at++) for (const channel of values) channel[at] = bits.signed(keptBits);
      return toFloats();
    }
    const [mixShift, mixWeight] = [bits.read(8), bits.read(8)];
    const predictors = values.map(() => readPredictor(bits));
    // The bytes below the sixteenth bit, sent as they are, lie far beneath any radio's noise.
    bits.skip(frames * count * 8 * lowBytes);
    const width = keptBits + count - 1;
    predictors.forEach((predictor, index) => {
      this.readResiduals(bits, values[index], width, predictor.adaptation);
      if (predictor.twice) predict(values[index], FIRST_DIFFERENCE, predictor, width);
      predict(values[index], predictor.taps.length, predictor, width);
    });
    for (let at = 0; count === 2 && mixWeight > 0 && at < frames; at++) {
      const difference = values[1][at];
      values[1][at] = values[0][at] - ((difference * mixWeight) >> mixShift);
      values[0][at] = values[1][at] + difference;
    }
    return toFloats();
  }
}
