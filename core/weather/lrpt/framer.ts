import { descramble } from "../../coding/scrambler.ts";
import { codeBit, MEMORY_BITS, viterbiDecode } from "../../coding/viterbi.ts";
import { TapeOf } from "../../dsp/tape.ts";
import { BLOCK_BYTES, CADU_BYTES, type CorrectedFrame, correctBlock, SYNC_BYTES, SYNC_WORD } from "./frame.ts";
import { bestPairing, MAX_DISTANCE, type Pairing, unpair } from "./pairing.ts";

export const FRAME_SOFT_BITS = CADU_BYTES * 16;
const SYNC_BITS = SYNC_BYTES * 8;
/** Decoded past the frame's end, so that its last bits are as sure as the rest. */
const TAIL_SOFT_BITS = 64;
/** Of a perfect match. Noise passes now and then, and then fails the block code. */
const SYNC_THRESHOLD = 0.6;

/** The sync word's code bits, from the first that does not depend on the frame before. */
function syncPattern(differential: boolean): Int8Array[] {
  const registers: number[] = [];
  for (let bit = 0, register = 0; bit < SYNC_BITS; bit++) {
    const data = (SYNC_WORD >>> (SYNC_BITS - 1 - bit)) & 1;
    register = (register << 1) | (differential ? data ^ (register & 1) : data);
    if (bit >= MEMORY_BITS) registers.push(register);
  }
  return [0, 1].map((which) => Int8Array.from(registers, (register) => codeBit(register, which)));
}
const CODINGS = [false, true].map((differential) => ({ differential, patterns: syncPattern(differential) }));

interface Alignment extends Pairing {
  at: number;
  differential: boolean;
}

function correlate(soft: Int8Array, places: number, pattern: Int8Array): Int32Array {
  const sums = new Int32Array(places);
  for (let place = 0; place < places; place++) {
    let sum = 0;
    const start = place + 2 * MEMORY_BITS;
    for (let bit = 0; bit < pattern.length; bit++) sum += soft[start + 2 * bit] * pattern[bit];
    sums[place] = sum;
  }
  return sums;
}

/** Where a frame seems to start within the first `places` values, for each coding. */
function candidates(soft: Int8Array, places: number): Alignment[] {
  return CODINGS.flatMap(({ differential, patterns }) => {
    const [first, second] = patterns.map((pattern) => correlate(soft, places + 2 * MAX_DISTANCE, pattern));
    const match = bestPairing(first, second);
    const sync = soft.subarray(match.at + 2 * MEMORY_BITS, match.at + 2 * SYNC_BITS);
    const perfect = sync.reduce((sum, value) => sum + Math.abs(value), 0);
    return match.score > SYNC_THRESHOLD * perfect ? [{ ...match, differential }] : [];
  });
}

function decodeFrame(soft: Int8Array, alignment: Alignment): CorrectedFrame | null {
  const ordered = new Int8Array(FRAME_SOFT_BITS + TAIL_SOFT_BITS);
  unpair(soft, alignment.at, alignment, ordered);
  const bits = viterbiDecode(ordered);
  const block = new Uint8Array(BLOCK_BYTES);
  const previousMask = alignment.differential ? 1 : 0;
  for (let bit = 0; bit < BLOCK_BYTES * 8; bit++) {
    block[bit >> 3] |= (bits[SYNC_BITS + bit] ^ (bits[SYNC_BITS + bit - 1] & previousMask)) << (7 - (bit & 7));
  }
  return correctBlock(descramble(block));
}

/** Where the next frame is expected on the tape: room to look a little earlier too. */
const EXPECTED_AT = 8 + MAX_DISTANCE;
const NEEDED_BITS = 2 * FRAME_SOFT_BITS + TAIL_SOFT_BITS + 4 * EXPECTED_AT;

/** Finds and corrects the frames in a stream of soft code bits, in any polarity, differentially coded or not. */
export class Framer {
  private readonly soft = new TapeOf<Int8Array>(Int8Array);
  private alignment: Alignment | null = null;

  /** `atBit` is the frame's place in the stream. */
  constructor(private readonly onFrame: (frame: CorrectedFrame, atBit: number) => void) {
    this.soft.append(new Int8Array(EXPECTED_AT));
  }

  push(soft: Int8Array): void {
    this.soft.append(soft);
    while (this.soft.length >= NEEDED_BITS) this.step(this.soft.samples);
  }

  end(): void {
    this.push(new Int8Array(FRAME_SOFT_BITS + 8 * TAIL_SOFT_BITS));
  }

  private step(soft: Int8Array): void {
    if (this.alignment && this.attempt(soft, { ...this.alignment, at: EXPECTED_AT })) return;
    const search = (places: number) => candidates(soft, places).some((found) => this.attempt(soft, found));
    if ((this.alignment && search(2 * EXPECTED_AT)) || search(FRAME_SOFT_BITS)) return;
    this.soft.forgetOldest(FRAME_SOFT_BITS);
  }

  private attempt(soft: Int8Array, alignment: Alignment): boolean {
    const frame = decodeFrame(soft, alignment);
    if (!frame) return false;
    this.alignment = alignment;
    this.onFrame(frame, this.soft.start + alignment.at - EXPECTED_AT);
    this.soft.forgetOldest(alignment.at + FRAME_SOFT_BITS - EXPECTED_AT);
    return true;
  }
}
