/** The layout of a saved burst; docs/files.md describes it. Numbers are big-endian. */
import { crc16 } from "../../coding/crc.ts";
import { MOST_BITS } from "../../converter/store/line-coding.ts";
import { LARGEST_SIDE } from "../../converter/video/y4m.ts";
import { BLOCK } from "../subframe.ts";
import { type Ancillary, BINNINGS, type Readout } from "./burst.ts";

/** Barker's sequence of 13 and three more bits, and its complement. */
export const FRAME_SYNC = 0xf9a8;
export const LINE_SYNC = 0x0657;
export const HEADER_BYTES = 12;
export const ANCILLARY_BYTES = 48;
export const GROUP_LINES = 8;
const VERSION = 1;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Writes a sync word, its header and its payload at `at`, and returns where the next goes. Group 0 is ancillary. */
export function putPacket(stream: Uint8Array, at: number, frame: number, group: number, payload: Uint8Array): number {
  const header = viewOf(stream.subarray(at, at + HEADER_BYTES));
  [group === 0 ? FRAME_SYNC : LINE_SYNC, frame, group, payload.length, crc16(payload)].forEach((word, index) => {
    header.setUint16(index * 2, word);
  });
  header.setUint16(HEADER_BYTES - 2, crc16(stream.subarray(at, at + HEADER_BYTES - 2)));
  stream.set(payload, at + HEADER_BYTES);
  return at + HEADER_BYTES + payload.length;
}

export interface FrameLabel {
  readout: Readout;
  framesPerSecond: number;
  ancillary: Ancillary;
}

export function packLabel({ readout, framesPerSecond, ancillary }: FrameLabel): Uint8Array {
  const { camera, sensor, subframe, binning, colour, coding } = readout;
  const bytes = new Uint8Array(ANCILLARY_BYTES);
  const view = viewOf(bytes);
  bytes.set([VERSION, camera, colour ? 3 : 1, coding.kind === "delta" ? 1 : 0, coding.bits, binning]);
  view.setUint16(6, ancillary.marks);
  view.setUint32(8, ancillary.frameNumber);
  view.setBigInt64(12, BigInt(Math.round(ancillary.timeMs * 1000)));
  view.setFloat32(20, framesPerSecond);
  const blocks = [ancillary.x, ancillary.y, subframe.width, subframe.height].map((pixels) => pixels / BLOCK);
  [...blocks, sensor.width, sensor.height].forEach((word, index) => {
    view.setUint16(24 + index * 2, word);
  });
  return bytes;
}

/** Undefined for a label that this version could not have written. */
export function unpackLabel(bytes: Uint8Array): FrameLabel | undefined {
  if (bytes.length !== ANCILLARY_BYTES) return undefined;
  const view = viewOf(bytes);
  const [version, camera, planes, kindCode, bits, binning] = bytes;
  const [x, y, width, height] = [24, 26, 28, 30].map((at) => view.getUint16(at) * BLOCK);
  const kind = kindCode ? "delta" : "pcm";
  const framesPerSecond = view.getFloat32(20);
  const timeMs = Number(view.getBigInt64(12)) / 1000;
  const sound =
    version === VERSION &&
    kindCode <= 1 &&
    (planes === 1 || planes === 3) &&
    bits >= 1 &&
    bits <= MOST_BITS[kind] &&
    BINNINGS.some((allowed) => allowed === binning) &&
    [width, height].every((side) => side > 0 && side <= LARGEST_SIDE) &&
    framesPerSecond >= 0 &&
    Number.isFinite(framesPerSecond) &&
    !Number.isNaN(new Date(timeMs).getTime());
  if (!sound) return undefined;
  const sensor = { width: view.getUint16(32), height: view.getUint16(34) };
  return {
    readout: { camera, sensor, subframe: { width, height }, binning, colour: planes === 3, coding: { kind, bits } },
    framesPerSecond,
    ancillary: { frameNumber: view.getUint32(8), timeMs, x, y, marks: view.getUint16(6) },
  };
}
