import { parse } from "node:path";
import { type Burst, sharpnessOf, triggerFrame, triggersIn } from "../../../core/camera/burst/burst.ts";
import { writeBurst } from "../../../core/camera/burst/write-stream.ts";
import { Camera } from "../../../core/camera/camera.ts";
import type { CaptureSettings } from "../../../core/camera/camera-settings.ts";
import type { Region } from "../../../core/camera/subframe.ts";
import { flipBits } from "../../../core/converter/store/bit-errors.ts";
import { type Coding, codingName } from "../../../core/converter/store/line-coding.ts";
import type { Scan } from "../../../core/converter/video/format.ts";
import { pictureOf } from "../../../core/converter/video/pictures.ts";
import { indexOfMax } from "../../../core/dsp/statistics.ts";
import { InputError } from "../../../core/input-error.ts";
import { seededRandom } from "../../../core/random.ts";
import { describeBurst, loadBurst, writeBurstVideo } from "../../core-process/converting/burst-file.ts";
import { momentsOf } from "../../core-process/converting/moments.ts";
import { makeFolder, writeNewFile } from "../../media/output-file.ts";
import { STANDARD_STREAM, withVideo } from "../../media/video/video-input.ts";
import { isPng, makeFile, NOTHING_FOUND, type Printing, print, watched, writePng } from "./report.ts";

interface RecordOptions extends Printing {
  out: string;
  at?: number[];
  every?: number;
  motion?: number;
  region?: Region;
  before: number;
  after: number;
  subframe?: Region;
  follow?: boolean;
  binning: string;
  coding: Coding;
  grey?: boolean;
  camera: number;
  scan?: Scan;
}

const captureOf = (options: RecordOptions): CaptureSettings => ({
  camera: options.camera,
  colour: !options.grey,
  subframe: options.subframe ?? null,
  follow: options.follow ?? false,
  binning: Number(options.binning),
  coding: options.coding,
  framesBefore: options.before,
  framesAfter: options.after,
  timerSeconds: options.every ?? 0,
  motionShare: (options.motion ?? 0) / 100,
  motionRegion: options.region ?? null,
});

export async function record(path: string, options: RecordOptions): Promise<void> {
  if (!options.at && !options.every && !options.motion) {
    throw new InputError("Nothing would trigger a burst. Add --at, --every or --motion.");
  }
  const keyPresses = (options.at ?? []).toSorted((a, b) => a - b);
  const stem = path === STANDARD_STREAM ? "burst" : parse(path).name;
  const startMs = Date.now();
  let saved = 0;

  async function save(burst: Burst | undefined): Promise<void> {
    if (!burst) return;
    const { timeMs, marks } = burst.frames[Math.max(0, triggerFrame(burst))];
    const file = await writeNewFile(options.out, stem, "burst", writeBurst(burst));
    const triggerSeconds = Number(((timeMs - startMs) / 1000).toFixed(3));
    const result = { file, frames: burst.frames.length, triggerSeconds, events: triggersIn(marks) };
    print(result, options);
    saved++;
  }

  await watched("Recording", (watch) =>
    withVideo(path, { ...watch, scan: options.scan }, async (video) => {
      const { width, height } = video.format;
      const camera = new Camera({ width, height }, captureOf(options));
      await makeFolder(options.out);
      for await (const { seconds, endSeconds, picture } of momentsOf(video)) {
        for (; keyPresses[0] < endSeconds; keyPresses.shift()) camera.trigger("key");
        await save(camera.expose(picture(), startMs + seconds * 1000));
      }
      await save(camera.finish());
      for (const warning of video.warnings) console.error(warning);
    }),
  );
  if (saved > 0) return;
  console.error(`Nothing in ${path} triggered a burst.`);
  process.exitCode = NOTHING_FOUND;
}

export async function info(path: string, { json }: Printing): Promise<void> {
  const { burst, damage } = await loadBurst(path);
  const description = describeBurst(burst, damage);
  if (json) return console.log(JSON.stringify(description));
  const { camera, subframe, binning, coding, colour, framesPerSecond, frames } = description;
  const readout = `${subframe.width}×${subframe.height} binned by ${binning}, ${colour ? "colour" : "grey"}, ${codingName(coding)}`;
  console.log(`Camera ${camera}, ${readout}, ${framesPerSecond} frames a second`);
  console.log("  Frame  Time                         X     Y  Sharpness  Events");
  for (const { frameNumber, time, x, y, sharpness, events } of frames) {
    const figures = `${String(x).padStart(4)}  ${String(y).padStart(4)}  ${sharpness.toFixed(2).padStart(9)}`;
    console.log(`${String(frameNumber).padStart(7)}  ${time}  ${figures}  ${events.join(", ")}`.trimEnd());
  }
  const { relocks, damagedGroups, lostGroups, lostLabels } = damage;
  console.log(
    `Sync lost ${relocks} times; groups of lines: ${damagedGroups} damaged, ${lostGroups} lost; labels lost: ${lostLabels}`,
  );
}

export const exportBurst = (path: string, output: string, options: Printing & { frame?: number; errorRate: number }) =>
  makeFile([path], output, options, async () => {
    const { burst } = await loadBurst(path);
    const { frames, store } = burst;
    const index =
      options.frame === undefined
        ? indexOfMax(sharpnessOf(burst))
        : frames.findIndex(({ frameNumber }) => frameNumber === options.frame);
    if (index < 0) {
      throw new InputError(
        `There is no frame ${options.frame}. Choose ${frames[0].frameNumber} to ${frames.at(-1)?.frameNumber}.`,
      );
    }
    const random = seededRandom(1);
    for (const number of frames.keys()) flipBits(store.bytes(number), options.errorRate, random);
    if (!isPng(output)) return writeBurstVideo(burst, output);
    return { ...(await writePng(output, pictureOf(store.read(index)))), frameNumber: frames[index].frameNumber };
  });
