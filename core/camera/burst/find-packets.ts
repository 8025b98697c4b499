import { crc16 } from "../../coding/crc.ts";
import { FRAME_SYNC, HEADER_BYTES, LINE_SYNC, viewOf } from "./stream-format.ts";

/** Picture data can look like a sync word, so one is believed only as part of a chain this long. */
const SYNCS_TO_LOCK = 3;

export interface Packet {
  frame: number;
  group: number;
  payload: Uint8Array;
  payloadCrc: number;
  /** Where the next sync word is due. */
  end: number;
}

/** `bytes`, or a copy with one bit flipped, if either passes the check. */
export function withOneBitMended(bytes: Uint8Array, passes: (bytes: Uint8Array) => boolean): Uint8Array | undefined {
  if (passes(bytes)) return bytes;
  const copy = Uint8Array.from(bytes);
  for (let bit = 0; bit < copy.length * 8; bit++) {
    copy[bit >> 3] ^= 1 << (bit & 7);
    if (passes(copy)) return copy;
    copy[bit >> 3] ^= 1 << (bit & 7);
  }
  return undefined;
}

function isSync(bytes: Uint8Array, at: number): boolean {
  const word = (bytes[at] << 8) | bytes[at + 1];
  return word === FRAME_SYNC || word === LINE_SYNC;
}

// A block that ends in its own CRC checks to zero.
const isHeader = (bytes: Uint8Array): boolean => isSync(bytes, 0) && crc16(bytes) === 0;

/** The packet at `at`. Where one is due, a single wrong bit in its header is mended. */
function packetAt(stream: Uint8Array, at: number, due: boolean): Packet | undefined {
  if (at + HEADER_BYTES > stream.length) return undefined;
  const found = stream.subarray(at, at + HEADER_BYTES);
  if (!due && !isHeader(found)) return undefined;
  const header = withOneBitMended(found, isHeader);
  if (!header) return undefined;
  const [frame, group, length, payloadCrc] = [2, 4, 6, 8].map((offset) => viewOf(header).getUint16(offset));
  const end = at + HEADER_BYTES + length;
  return { frame, group, payloadCrc, end, payload: stream.subarray(at + HEADER_BYTES, end) };
}

/** The stream's end, falling just where a sync is due, stands for the syncs that would follow it. */
function locksAt(stream: Uint8Array, start: number): boolean {
  let at = start;
  for (let syncs = 0; syncs < SYNCS_TO_LOCK; syncs++) {
    if (syncs > 1 && at === stream.length) return true;
    const packet = packetAt(stream, at, syncs > 0);
    if (!packet) return false;
    at = packet.end;
  }
  return true;
}

/** Hunts for a chain of syncs, follows it until it breaks, and hunts again. */
export function* findPackets(stream: Uint8Array, onLock = () => {}): Generator<Packet> {
  for (let at = 0; at < stream.length; at++) {
    if (!isSync(stream, at) || !locksAt(stream, at)) continue;
    onLock();
    for (let packet = packetAt(stream, at, true); packet; ) {
      const next = packetAt(stream, packet.end, true);
      // Bytes may have gone missing inside the last packet, so the hunt resumes there and it must prove itself.
      if (next || packet.end === stream.length || crc16(packet.payload) === packet.payloadCrc) yield packet;
      at = Math.min(packet.end, stream.length) - packet.payload.length - 1;
      packet = next;
    }
  }
}
