import { PLANNED_BITS, PLANNED_SIDES, plan, RECORDERS, spokenDuration } from "../../../core/camera/planner.ts";
import type { Size } from "../../../core/converter/frame.ts";

interface Options {
  recorder: string;
  pixelRate?: number;
  byteRate?: number;
  capacity?: number;
  link: number;
  size?: Size;
  bits?: number;
  json?: boolean;
}

const row = (cells: (string | number)[]): string => cells.map((cell) => String(cell).padStart(12)).join("");

export function printPlans(options: Options): void {
  const chosen = RECORDERS.find(({ id }) => id === options.recorder) ?? RECORDERS[0];
  const recorder = {
    ...chosen,
    pixelsPerSecond: options.pixelRate ?? chosen.pixelsPerSecond,
    bytesPerSecond: options.byteRate ?? chosen.bytesPerSecond,
    capacityBytes: options.capacity ?? chosen.capacityBytes,
  };
  const sizes = options.size ? [options.size] : PLANNED_SIDES.map((side) => ({ width: side, height: side }));
  const depths = options.bits ? [options.bits] : PLANNED_BITS;
  if (!options.json)
    console.log(row(["Pixels", "Bits", "Frames/s", "Limit", "Frames", "Recording", "Link, one", "Link, all"]));
  for (const each of sizes.flatMap((size) => depths.map((bits) => plan(recorder, size, bits, options.link)))) {
    const { width, height, bits, framesPerSecond, limitedBy, framesStored } = each;
    const times = [each.recordingSeconds, each.linkSecondsPerFrame, each.linkSeconds].map(spokenDuration);
    const cells = [`${width}×${height}`, bits, framesPerSecond.toFixed(1), limitedBy, framesStored, ...times];
    console.log(options.json ? JSON.stringify(each) : row(cells));
  }
}
