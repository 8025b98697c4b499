/** One channel's spectrum from its bits, and the tools that two channels share. */

import type { BitReader } from "../../../../core/coding/bit-reader.ts";
import { seededRandom } from "../../../../core/random.ts";
import { EIGHT_SHORT, eachBand, FRAME, type FrameShape, type Rate, readFrameShape } from "./frame-shape.ts";
import { readScaleFactorStep, readValues } from "./huffman.ts";
import { readShapingFilters, type ShapingFilter } from "./noise-shaping.ts";

export interface Channel {
  shape: FrameShape;
  books: number[];
  gains: number[];
  filters: ShapingFilter[];
  spectrum: Float32Array;
}

const LAST_SPECTRAL_BOOK = 11;
const NOISE = 13;
const INTENSITY_ANTIPHASE = 14;
const FOUR_THIRDS_POWER = Float32Array.from({ length: 16_400 }, (_, value) => value ** (4 / 3));
const random = seededRandom(1);

function readBooks(bits: BitReader, { sequence, groups, bandCount }: FrameShape): number[] {
  const width = sequence === EIGHT_SHORT ? 3 : 5;
  const more = (1 << width) - 1;
  const books: number[] = [];
  for (let group = 1; group <= groups.length; group++) {
    while (books.length < group * bandCount) {
      const book = bits.read(4);
      for (let run = more; run === more; ) {
        run = bits.read(width);
        for (let band = 0; band < run; band++) books.push(book);
      }
    }
    if (books.length > group * bandCount) throw new RangeError("A section runs past its group.");
  }
  return books;
}

function readGains(bits: BitReader, books: number[], globalGain: number): number[] {
  let scale = globalGain - 100;
  let position = 0;
  let noise: number | undefined;
  return books.map((book) => {
    if (book === 0) return 0;
    if (book === NOISE) {
      noise = noise === undefined ? globalGain - 346 + bits.read(9) : noise + readScaleFactorStep(bits);
      return 2 ** (noise / 4);
    }
    if (book > NOISE) position -= readScaleFactorStep(bits);
    else scale += readScaleFactorStep(bits);
    return 2 ** ((book > NOISE ? position : scale) / 4);
  });
}

function readPulses(bits: BitReader, shape: FrameShape): { at: number; size: number }[] {
  const length = bits.read(2) + 1;
  let at = shape.edges[bits.read(6)];
  return Array.from({ length }, () => {
    at += bits.read(5);
    return { at, size: bits.read(4) };
  });
}

function fillWithNoise(band: Float32Array, gain: number): void {
  for (let at = 0; at < band.length; at++) band[at] = random() - 0.5;
  const scale = gain / Math.hypot(...band);
  for (let at = 0; at < band.length; at++) band[at] *= scale;
}

export function readChannel(bits: BitReader, rate: Rate, sharedShape?: FrameShape): Channel {
  const globalGain = bits.read(8);
  const shape = sharedShape ?? readFrameShape(bits, rate);
  const books = readBooks(bits, shape);
  const gains = readGains(bits, books, globalGain);
  const pulses = bits.read(1) ? readPulses(bits, shape) : [];
  const filters = bits.read(1) ? readShapingFilters(bits, shape) : [];
  if (bits.read(1)) throw new RangeError("Not low-complexity AAC.");
  const spectrum = new Float32Array(FRAME);
  const isSpectral = (index: number): boolean => books[index] > 0 && books[index] <= LAST_SPECTRAL_BOOK;
  eachBand(shape, (index, start, end) => isSpectral(index) && readValues(bits, books[index], spectrum, start, end));
  for (const { at, size } of pulses) spectrum[at] += spectrum[at] > 0 ? size : -size;
  eachBand(shape, (index, start, end) => {
    if (books[index] === NOISE) fillWithNoise(spectrum.subarray(start, end), gains[index]);
    if (!isSpectral(index)) return;
    for (let at = start; at < end; at++) {
      spectrum[at] = Math.sign(spectrum[at]) * FOUR_THIRDS_POWER[Math.abs(spectrum[at])] * gains[index];
    }
  });
  return { shape, books, gains, filters, spectrum };
}

/** Left and right, with mid/side and intensity coding undone. */
export function readChannelPair(bits: BitReader, rate: Rate): Channel[] {
  const shape = bits.read(1) ? readFrameShape(bits, rate) : undefined;
  const maskKind = shape ? bits.read(2) : 0;
  const length = shape ? shape.groups.length * shape.bandCount : 0;
  const midSide = Array.from({ length }, () => (maskKind === 1 ? bits.read(1) === 1 : maskKind === 2));
  const [left, right] = [readChannel(bits, rate, shape), readChannel(bits, rate, shape)];
  eachBand(right.shape, (index, start, end) => {
    if (right.books[index] > NOISE) {
      const inverted = (right.books[index] === INTENSITY_ANTIPHASE) !== Boolean(midSide[index]);
      const gain = inverted ? -right.gains[index] : right.gains[index];
      for (let at = start; at < end; at++) right.spectrum[at] = left.spectrum[at] * gain;
    } else if (midSide[index] && left.books[index] < NOISE && right.books[index] < NOISE) {
      for (let at = start; at < end; at++) {
        const side = right.spectrum[at];
        right.spectrum[at] = left.spectrum[at] - side;
        left.spectrum[at] += side;
      }
    }
  });
  return [left, right];
}
