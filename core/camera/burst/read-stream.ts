import { crc16 } from "../../coding/crc.ts";
import { codedFrameBytes, FrameStore } from "../../converter/store/frame-store.ts";
import { InputError } from "../../input-error.ts";
import { type Ancillary, type Burst, LARGEST_BURST_BYTES, storedShape } from "./burst.ts";
import { findPackets, type Packet, withOneBitMended } from "./find-packets.ts";
import { ANCILLARY_BYTES, type FrameLabel, unpackLabel } from "./stream-format.ts";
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

/** Less than three groups of lines in the largest frame. */
const LEAST_SHARE_PRESENT = 0.001;

function labelIn({ group, payload, payloadCrc }: Packet): FrameLabel | undefined {
  if (group !== 0 || payload.length !== ANCILLARY_BYTES) return undefined;
  const mended = withOneBitMended(payload, (bytes) => crc16(bytes) === payloadCrc);
  return mended && unpackLabel(mended);
}

function reckon({ ancillary, framesPerSecond }: FrameLabel, framesLater: number): Ancillary {
  const timeMs = ancillary.timeMs + (framesPerSecond > 0 ? (framesLater * 1000) / framesPerSecond : 0);
  return { ...ancillary, frameNumber: Math.max(0, ancillary.frameNumber + framesLater), timeMs, marks: 0 };
}

/** Each frame that has any packet, by its place, with its label if that came through. */
function labelsIn(stream: Uint8Array): { labels: Map<number, FrameLabel | undefined>; locks: number } {
  const labels = new Map<number, FrameLabel | undefined>();
  let locks = 0;
  for (const packet of findPackets(stream, () => void locks++)) {
    labels.set(packet.frame, labels.get(packet.frame) ?? labelIn(packet));
  }
  return { labels, locks };
}

/** Puts each group of lines into its frame. `numbers` gives each place's frame in the store. */
function fillStore(store: FrameStore, stream: Uint8Array, numbers: Map<number, number>, damage: Damage): void {
  const groups = lineGroups(store);
  const arrived = new Uint8Array(numbers.size * groups.length);
  for (const { frame, group, payload, payloadCrc } of findPackets(stream)) {
    const [number = 0, lines] = [numbers.get(frame), groups[group - 1]];
    const slot = number * groups.length + group - 1;
    if (!lines || payload.length !== lines.end - lines.start || arrived[slot]) continue;
    arrived[slot] = 1;
    store.bytes(number).set(payload, lines.start);
    if (crc16(payload) !== payloadCrc) damage.damagedGroups++;
  }
  for (let slot = arrived.indexOf(0); slot >= 0; slot = arrived.indexOf(0, slot + 1)) {
    const [number, { start, end }] = [Math.floor(slot / groups.length), groups[slot % groups.length]];
    if (number > 0) store.bytes(number).set(store.bytes(number - 1).subarray(start, end), start);
    damage.lostGroups++;
  }
}

/** Reads as much of a burst as survives, wherever the stream starts and whatever is missing from it. */
export function readBurst(stream: Uint8Array, name: string): { burst: Burst; damage: Damage } {
  const { labels, locks } = labelsIn(stream);
  const [firstPlace, first] = [...labels].find(([, label]) => label) ?? [0];
  if (!first) {
    throw new InputError(
      `${name} holds no burst that can be read: no run of sync words leads to a frame. Choose a .burst file saved by Afterglow.`,
    );
  }
  const { readout, framesPerSecond } = first;
  const shape = storedShape(readout);
  const frameBytes = codedFrameBytes(shape, readout.coding);
  if (labels.size * frameBytes > LARGEST_BURST_BYTES) {
    throw new InputError(
      `${name} describes more than ${LARGEST_BURST_BYTES / 1e6} MB of frames, the most a burst holds. Copy it again.`,
    );
  }
  if (labels.size * frameBytes > stream.length / LEAST_SHARE_PRESENT) {
    throw new InputError(`${name} holds next to nothing of the frames that it describes. Copy it again.`);
  }

  const store = new FrameStore(shape, labels.size, readout.coding);
  const damage = { relocks: locks - 1, damagedGroups: 0, lostGroups: 0, lostLabels: 0 };
  const numbers = new Map<number, number>();
  const frames: Ancillary[] = [];
  let known = { place: firstPlace, label: first };
  for (const [place, label] of [...labels].sort(([a], [b]) => a - b)) {
    if (label) known = { place, label };
    else damage.lostLabels++;
    frames.push(label?.ancillary ?? reckon(known.label, place - known.place));
    numbers.set(place, store.advance());
  }
  fillStore(store, stream, numbers, damage);
  return { burst: { readout, framesPerSecond, frames, store }, damage };
}
