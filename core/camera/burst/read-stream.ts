import { codedFrameBytes, FrameStore } from "../../converter/store/frame-store.ts";
import { InputError } from "../../input-error.ts";
import { type Ancillary, type Burst, LARGEST_BURST_BYTES, storedShape } from "./burst.ts";
import { findPackets, type Packet, withOneBitMended } from "./find-packets.ts";
import { ANCILLARY_BYTES, crc16, type FrameLabel, unpackLabel } from "./stream-format.ts";
import { lineGroups } from "./write-stream.ts";

export interface Damage {
  /** Times that sync was lost and found again. */
  relocks: number;
  /** Groups of lines with wrong bits, which are shown as they are. */
  damagedGroups: number;
  /** Groups of lines that never came, which are filled from the frame before. */
  lostGroups: number;
  /** Frames whose ancillary data had to be reckoned from another frame's. */
  lostLabels: number;
}

function labelIn({ group, payload, payloadCrc }: Packet): FrameLabel | undefined {
  if (group !== 0 || payload.length !== ANCILLARY_BYTES) return undefined;
  const mended = withOneBitMended(payload, (bytes) => crc16(bytes) === payloadCrc);
  return mended && unpackLabel(mended);
}

function reckon({ ancillary, framesPerSecond }: FrameLabel, framesLater: number): Ancillary {
  const timeMs = ancillary.timeMs + (framesPerSecond > 0 ? (framesLater * 1000) / framesPerSecond : 0);
  return { ...ancillary, frameNumber: Math.max(0, ancillary.frameNumber + framesLater), timeMs, marks: 0 };
}

/** Reads as much of a burst as survives, wherever the stream starts and whatever is missing from it. */
export function readBurst(stream: Uint8Array, name: string): { burst: Burst; damage: Damage } {
  const { packets, locks } = findPackets(stream);
  const frames = new Map<number, { packets: Packet[]; label?: FrameLabel }>();
  for (const packet of packets) {
    const frame = frames.get(packet.frame) ?? { packets: [] };
    frames.set(packet.frame, frame);
    if (packet.group > 0) frame.packets.push(packet);
    else frame.label ??= labelIn(packet);
  }
  const [firstPlace, { label: first }] = [...frames].find(([, { label }]) => label) ?? [0, {}];
  if (!first) {
    throw new InputError(
      `${name} holds no burst that can be read: no run of sync words leads to a frame. Choose a .burst file saved by Afterglow.`,
    );
  }
  const { readout, framesPerSecond } = first;
  const shape = storedShape(readout);
  if (frames.size * codedFrameBytes(shape, readout.coding) > LARGEST_BURST_BYTES) {
    throw new InputError(
      `${name} describes more than ${LARGEST_BURST_BYTES / 1e6} MB of frames, the most a burst holds.`,
    );
  }

  const store = new FrameStore(shape, frames.size, readout.coding);
  const groups = lineGroups(store);
  const damage = { relocks: locks - 1, damagedGroups: 0, lostGroups: 0, lostLabels: 0 };
  const ancillaries: Ancillary[] = [];
  let known = { place: firstPlace, label: first };
  for (const [place, frame] of [...frames].sort(([a], [b]) => a - b)) {
    if (frame.label) known = { place, label: frame.label };
    else damage.lostLabels++;
    ancillaries.push(frame.label?.ancillary ?? reckon(known.label, place - known.place));
    const number = store.advance();
    const bytes = store.bytes(number);
    if (number > 0) bytes.set(store.bytes(number - 1));
    const missing = new Set(groups);
    for (const { group, payload, payloadCrc } of frame.packets) {
      const lines = groups[group - 1];
      if (!lines || payload.length !== lines.end - lines.start || !missing.delete(lines)) continue;
      bytes.set(payload, lines.start);
      if (crc16(payload) !== payloadCrc) damage.damagedGroups++;
    }
    damage.lostGroups += missing.size;
  }
  return { burst: { readout, framesPerSecond, frames: ancillaries, store }, damage };
}
