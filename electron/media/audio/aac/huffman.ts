import type { BitReader } from "../../../../core/coding/bit-reader.ts";
import tables from "./tables.json";

/** For spectral codebooks 1 to 11: a symbol's digits in this base, less the offset, are its values. */
const BASES = [0, 3, 3, 3, 3, 9, 9, 8, 8, 13, 13, 17];
const OFFSETS = [0, 1, 1, 0, 0, 4, 4, 0, 0, 0, 0, 0];
const ESCAPE = 16;
const LONGEST_CODE = 19;

/** Codes of one length count up from where the shorter ones ended, so no tree is needed. */
function readSymbol(bits: BitReader, book: number): number {
  const { codesOfLength, symbols } = tables.codebooks[book];
  const ahead = bits.peek(LONGEST_CODE);
  for (let length = 1, firstCode = 0, firstIndex = 0; length <= codesOfLength.length; length++) {
    const count = codesOfLength[length - 1];
    const index = (ahead >> (LONGEST_CODE - length)) - firstCode;
    if (index < count) {
      bits.skip(length);
      return symbols[firstIndex + index];
    }
    firstIndex += count;
    firstCode = (firstCode + count) << 1;
  }
  throw new RangeError("No such code.");
}

export const readScaleFactorStep = (bits: BitReader): number => readSymbol(bits, 0) - 60;

/** Fills `out` from `start` up to `end` with quantised values. */
export function readValues(bits: BitReader, book: number, out: Float32Array, start: number, end: number): void {
  const [base, offset, size] = [BASES[book], OFFSETS[book], book < 5 ? 4 : 2];
  for (let first = start; first < end; first += size) {
    let symbol = readSymbol(bits, book);
    for (let at = first + size - 1; at >= first; at--, symbol = (symbol / base) | 0) out[at] = (symbol % base) - offset;
    if (offset > 0) continue;
    for (let at = first; at < first + size; at++) if (out[at] !== 0 && bits.read(1)) out[at] = -out[at];
    for (let at = first; at < first + size; at++) {
      if (Math.abs(out[at]) !== ESCAPE) continue;
      const width = 4 + bits.ones(9);
      out[at] = Math.sign(out[at]) * ((1 << width) + bits.read(width));
    }
  }
}
