import { Encoder } from "cbor-x";
import { InputError } from "./input-error.ts";
import { portable } from "./portable.ts";

/** A studio and its station speak CBOR on both hosts. It keeps what JSON loses: typed arrays, dates, maps, undefined and NaN. */
const codec = new Encoder({ useRecords: false, mapsAsObjects: true, tagUint8Array: true, copyBuffers: true });
const [BYTES, TEXT, ARRAY, MAP] = [2, 3, 4, 5];

/** The largest call that a studio may make. There is room to name every contact of the largest log. */
export const CALL_LIMITS = { bytes: 32 * 2 ** 20, members: 2_000_000 };

/** Throws if the message is not `portable`. The bytes are copied out of the encoder's own, far larger, buffer. */
export const toWire = (message: unknown): Uint8Array<ArrayBuffer> => new Uint8Array(codec.encode(portable(message)));

/** How many members its arrays and maps say that they have. Each costs the decoder far more than its one byte. */
function claimedMembers(bytes: Uint8Array): number {
  let members = 0;
  for (let at = 0; at < bytes.length; ) {
    const [kind, small] = [bytes[at] >> 5, bytes[at++] & 31];
    // 31 marks a list with no stated length, which we never write.
    if (small > 27) return Number.POSITIVE_INFINITY;
    let count = small < 24 ? small : 0;
    for (let left = small < 24 ? 0 : 1 << (small - 24); left > 0; left--) count = count * 256 + bytes[at++];
    if (kind === BYTES || kind === TEXT) at += count;
    if (kind === ARRAY || kind === MAP) members += count;
  }
  return members;
}

/** Refuses a call before it is sent, and again before it is decoded. */
export function withinCallLimits<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
  if (bytes.length <= CALL_LIMITS.bytes && claimedMembers(bytes) <= CALL_LIMITS.members) return bytes;
  throw new InputError("That is over the 32 MB or two million values that the station takes at once. Send less.");
}

export const fromWire = (bytes: Uint8Array): unknown => codec.decode(bytes);
