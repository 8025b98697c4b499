import { Encoder } from "cbor-x";

/** CBOR keeps what JSON loses and Electron's IPC keeps: typed arrays, dates, maps, undefined and NaN. */
const codec = new Encoder({ useRecords: false, mapsAsObjects: true, tagUint8Array: true, copyBuffers: true });
const [BYTES, TEXT, ARRAY, MAP] = [2, 3, 4, 5];

export const toWire = (message: unknown): Uint8Array<ArrayBuffer> => codec.encode(message) as Uint8Array<ArrayBuffer>;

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

/** With `mostMembers`, a message that has more is not decoded. */
export function fromWire(bytes: Uint8Array, mostMembers?: number): unknown {
  if (mostMembers !== undefined && !(claimedMembers(bytes) <= mostMembers)) {
    throw new RangeError(`The message holds over ${mostMembers} values.`);
  }
  return codec.decode(bytes);
}
