const PERIOD_BYTES = 255;

/** The CCSDS pseudo-random sequence, x⁸ + x⁷ + x⁵ + x³ + 1. */
const SEQUENCE = new Uint8Array(PERIOD_BYTES);
for (let bit = 0, register = 0xff; bit < PERIOD_BYTES * 8; bit++) {
  SEQUENCE[bit >> 3] |= (register & 1) << (7 - (bit & 7));
  register = (register >> 1) | (((register ^ (register >> 3) ^ (register >> 5) ^ (register >> 7)) & 1) << 7);
}

/** Its own inverse. */
export const descramble = (block: Uint8Array): Uint8Array =>
  block.map((byte, at) => byte ^ SEQUENCE[at % PERIOD_BYTES]);
