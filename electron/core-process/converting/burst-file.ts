import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import {
  type Burst,
  LARGEST_BURST_BYTES,
  type Readout,
  sharpnessOf,
  triggersIn,
} from "../../../core/camera/burst/burst.ts";
import { type Damage, readBurst } from "../../../core/camera/burst/read-stream.ts";
import type { Frame } from "../../../core/converter/frame.ts";
import { progressiveFormat } from "../../../core/converter/video/format.ts";
import { pictureOf, pictureToVideo } from "../../../core/converter/video/pictures.ts";
import { InputError } from "../../../core/input-error.ts";
import { inspectFile } from "../../media/input-file.ts";
import { writeVideo } from "../../media/video/video-output.ts";
import { type VideoReport, videoReport } from "./convert-video.ts";

/** The frames, and room for their syncs and labels. */
const LARGEST_FILE_BYTES = 2 * LARGEST_BURST_BYTES;

export async function readBurstBytes(path: string): Promise<Uint8Array> {
  if ((await inspectFile(path)).sizeBytes > LARGEST_FILE_BYTES) {
    throw new InputError(
      `${basename(path)} is over ${LARGEST_FILE_BYTES / 1e6} MB, larger than any burst. Choose a .burst file.`,
    );
  }
  return readFile(path);
}

export const loadBurst = async (path: string) => readBurst(await readBurstBytes(path), basename(path));

export interface BurstDescription extends Readout {
  framesPerSecond: number;
  frames: { frameNumber: number; time: string; x: number; y: number; events: string[]; sharpness: number }[];
  damage: Damage;
}

export function describeBurst(burst: Burst, damage: Damage): BurstDescription {
  const sharpness = sharpnessOf(burst);
  const frames = burst.frames.map(({ frameNumber, timeMs, x, y, marks }, index) => ({
    frameNumber,
    time: new Date(timeMs).toISOString(),
    x,
    y,
    events: triggersIn(marks),
    sharpness: Number(sharpness[index].toFixed(3)),
  }));
  return { ...burst.readout, framesPerSecond: Number(burst.framesPerSecond.toFixed(3)), frames, damage };
}

export async function writeBurstVideo({ store, frames, framesPerSecond }: Burst, path: string): Promise<VideoReport> {
  const format = progressiveFormat(store.shape[0], framesPerSecond || 1);
  function* video(): Generator<Frame> {
    for (const number of frames.keys()) yield pictureToVideo(pictureOf(store.read(number)), format);
  }
  return videoReport(path, format, await writeVideo(path, format, video()));
}
