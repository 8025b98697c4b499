/** The luminance tables of the JPEG standard (ITU-T T.81, annex K), which Meteor-M uses unchanged. */

// biome-ignore format: an 8×8 table
const QUANTISER = [
  16, 11, 10, 16, 24, 40, 51, 61,
  12, 12, 14, 19, 26, 58, 60, 55,
  14, 13, 16, 24, 40, 57, 69, 56,
  14, 17, 22, 29, 51, 87, 80, 62,
  18, 22, 37, 56, 68, 109, 103, 77,
  24, 35, 55, 64, 81, 104, 113, 92,
  49, 64, 78, 87, 103, 121, 120, 101,
  72, 92, 95, 98, 112, 100, 103, 99,
];

/** Step sizes, row after row, for a packet's quality factor. */
export function quantiserSteps(quality: number): number[] {
  const percent = quality > 20 && quality < 50 ? 5000 / quality : 200 - 2 * quality;
  return QUANTISER.map((step) => Math.max(1, Math.round((step * percent) / 100)));
}

const diagonal = (index: number) => (index >> 3) + (index & 7);

/** The place in the block of each coefficient, in the order sent. */
export const ZIGZAG = Uint8Array.from({ length: 64 }, (_, index) => index).sort(
  (a, b) => diagonal(a) - diagonal(b) || (diagonal(a) % 2 ? a - b : b - a),
);

export interface HuffmanCode {
  symbol: number;
  bits: number;
  length: number;
}

function canonicalCodes(countByLength: number[], symbols: number[]): HuffmanCode[] {
  const codes: HuffmanCode[] = [];
  let bits = 0;
  countByLength.forEach((count, index) => {
    for (let n = 0; n < count; n++) codes.push({ symbol: symbols[codes.length], bits: bits++, length: index + 1 });
    bits <<= 1;
  });
  return codes;
}

export const DC_CODES = canonicalCodes([0, 1, 5, 1, 1, 1, 1, 1, 1], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);

const SHORT_AC_SYMBOLS = [
  0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07, 0x22, 0x71, 0x14,
  0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52, 0xd1, 0xf0, 0x24, 0x33, 0x62, 0x72, 0x82,
];
/** Every other pair of run and size has a 16-bit code, in rising order. */
const LONG_AC_SYMBOLS = Array.from({ length: 256 }, (_, symbol) => symbol).filter(
  (symbol) => (symbol & 15) >= 1 && (symbol & 15) <= 10 && !SHORT_AC_SYMBOLS.includes(symbol),
);

export const AC_CODES = canonicalCodes(
  [0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
  [...SHORT_AC_SYMBOLS, ...LONG_AC_SYMBOLS],
);
