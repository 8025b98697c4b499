/** An image packet holds a strip of fourteen 8×8 JPEG blocks. */

import { BitReader } from "../../coding/bit-reader.ts";
import { attempt } from "../../fault.ts";
import { toByte } from "../picture.ts";
import { AC_CODES, DC_CODES, type HuffmanCode, quantiserSteps, ZIGZAG } from "./jpeg-tables.ts";

export const STRIP_ROWS = 8;
export const STRIP_BLOCKS = 14;
export const STRIP_WIDTH = STRIP_BLOCKS * 8;
export const STRIPS_PER_ROW = 14;
const HEADER_BYTES = 6;
const END_OF_BLOCK = 0;

export interface Strip {
  /** Its place along the line, from 0 to 13. */
  index: number;
  grey: Uint8Array;
}

/** By the next 16 bits: the code's length in the high byte and its symbol in the low; 0 where there is none. */
function lookup(codes: HuffmanCode[]): Uint16Array {
  const table = new Uint16Array(1 << 16);
  for (const { symbol, bits, length } of codes) {
    table.fill((length << 8) | symbol, bits << (16 - length), (bits + 1) << (16 - length));
  }
  return table;
}
const DC_LOOKUP = lookup(DC_CODES);
const AC_LOOKUP = lookup(AC_CODES);

function readSymbol(reader: BitReader, table: Uint16Array): number {
  const entry = table[reader.peek(16)];
  if (entry === 0) throw new RangeError("No such code.");
  reader.skip(entry >> 8);
  return entry & 0xff;
}

/** JPEG writes a negative value as the complement of its size. */
function readValue(reader: BitReader, size: number): number {
  const value = reader.read(size);
  return size === 0 || value >> (size - 1) ? value : value + 1 - (1 << size);
}

/** By frequency, then place. */
const BASIS = Float32Array.from({ length: 64 }, (_, index) => {
  const frequency = index >> 3;
  return Math.cos(((2 * (index & 7) + 1) * frequency * Math.PI) / 16) * (frequency ? 0.5 : Math.SQRT1_2 / 2);
});

/** `across` holds, for each vertical frequency, its row already transformed. */
const across = new Float32Array(64);

function addCoefficient(place: number, value: number): void {
  const row = place & 56;
  const wave = (place & 7) * 8;
  for (let x = 0; x < 8; x++) across[row + x] += value * BASIS[wave + x];
}

function paintBlock(grey: Uint8Array, left: number): void {
  for (let y = 0; y < 8; y++) {
    for (let x = 0; x < 8; x++) {
      let sum = 128;
      for (let row = 0; row < 64; row += 8) sum += across[row + x] * BASIS[row + y];
      grey[y * STRIP_WIDTH + left + x] = toByte(sum);
    }
  }
}

/** Returns the block's mean level, which the next block builds on. Throws `RangeError` where the data fails. */
function readBlock(reader: BitReader, steps: number[], previousLevel: number): number {
  const level = previousLevel + readValue(reader, readSymbol(reader, DC_LOOKUP));
  across.fill(0);
  addCoefficient(0, level * steps[0]);
  for (let order = 1; order < 64; order++) {
    const symbol = readSymbol(reader, AC_LOOKUP);
    if (symbol === END_OF_BLOCK) break;
    order += symbol >> 4;
    if (order > 63) throw new RangeError("The block is too long.");
    addCoefficient(ZIGZAG[order], readValue(reader, symbol & 15) * steps[ZIGZAG[order]]);
  }
  return level;
}

/** As many blocks as the packet holds, and black beyond; null when it holds none. */
export function decodeStrip(payload: Uint8Array): Strip | null {
  const index = payload[0] / STRIP_BLOCKS;
  if (payload.length <= HEADER_BYTES || !Number.isInteger(index) || index >= STRIPS_PER_ROW) return null;
  const steps = quantiserSteps(payload[5]);
  const reader = new BitReader(payload.subarray(HEADER_BYTES));
  const grey = new Uint8Array(STRIP_WIDTH * STRIP_ROWS);
  let blocks = 0;
  attempt(() => {
    for (let level = 0; blocks < STRIP_BLOCKS; blocks++) {
      level = readBlock(reader, steps, level);
      paintBlock(grey, blocks * 8);
    }
  }, RangeError);
  return blocks > 0 ? { index, grey } : null;
}
