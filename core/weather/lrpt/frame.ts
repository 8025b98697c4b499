/** A CADU is a sync word and a scrambled code block; the block's data part is a VCDU. */
import { CODEWORD_BYTES, correctCodeword, PARITY_BYTES } from "../../coding/reed-solomon.ts";

export const SYNC_WORD = 0x1acffc1d;
export const SYNC_BYTES = 4;
const CODEWORDS = 4;
export const BLOCK_BYTES = CODEWORDS * CODEWORD_BYTES;
export const CADU_BYTES = SYNC_BYTES + BLOCK_BYTES;
export const VCDU_BYTES = BLOCK_BYTES - CODEWORDS * PARITY_BYTES;
const IMAGER_CHANNEL = 5;

export const startsImagerVcdu = (bytes: Uint8Array, at = 0): boolean =>
  bytes[at] >> 6 === 1 && (bytes[at + 1] & 0x3f) === IMAGER_CHANNEL;

export interface CorrectedFrame {
  vcdu: Uint8Array;
  correctedBytes: number;
}

/** The VCDU of a descrambled block, or null when it is beyond repair. */
export function correctBlock(block: Uint8Array): CorrectedFrame | null {
  const vcdu = new Uint8Array(VCDU_BYTES);
  const codeword = new Uint8Array(CODEWORD_BYTES);
  let correctedBytes = 0;
  for (let lane = 0; lane < CODEWORDS; lane++) {
    for (let index = 0; index < CODEWORD_BYTES; index++) codeword[index] = block[index * CODEWORDS + lane];
    const corrected = correctCodeword(codeword);
    if (corrected === null) return null;
    correctedBytes += corrected;
    for (let index = 0; index < CODEWORD_BYTES - PARITY_BYTES; index++) {
      vcdu[index * CODEWORDS + lane] = codeword[index];
    }
  }
  // Inverted blocks and silence are codewords too; the version field tells them from data.
  return vcdu[0] >> 6 === 1 ? { vcdu, correctedBytes } : null;
}
