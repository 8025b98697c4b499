import type { FrameStore } from "../../converter/store/frame-store.ts";
import type { Burst } from "./burst.ts";
import { ANCILLARY_BYTES, GROUP_LINES, HEADER_BYTES, packLabel, putPacket } from "./stream-format.ts";

/** Where each group of lines lies in a coded frame. A plane's last group may be short. */
export function lineGroups({ shape, frameBytes }: FrameStore): { start: number; end: number }[] {
  const { height } = shape[0];
  const lineBytes = frameBytes / (height * shape.length);
  return shape.flatMap((_, plane) =>
    Array.from({ length: Math.ceil(height / GROUP_LINES) }, (_, group) => ({
      start: (plane * height + group * GROUP_LINES) * lineBytes,
      end: (plane * height + Math.min(height, (group + 1) * GROUP_LINES)) * lineBytes,
    })),
  );
}

export function writeBurst({ readout, framesPerSecond, frames, store }: Burst): Uint8Array {
  const groups = lineGroups(store);
  const stream = new Uint8Array(
    frames.length * (store.frameBytes + ANCILLARY_BYTES + (groups.length + 1) * HEADER_BYTES),
  );
  let at = 0;
  frames.forEach((ancillary, frame) => {
    at = putPacket(stream, at, frame, 0, packLabel({ readout, framesPerSecond, ancillary }));
    const bytes = store.bytes(frame);
    groups.forEach(({ start, end }, group) => {
      at = putPacket(stream, at, frame, group + 1, bytes.subarray(start, end));
    });
  });
  return stream;
}
