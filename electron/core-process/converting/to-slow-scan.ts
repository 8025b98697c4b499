/** Fast scan to slow: frames are taken from a video at the pace at which they can be sent. */
import type { ColourSystem, FrameShare, LookSettings } from "../../../core/camera/camera-settings.ts";
import { Developer } from "../../../core/camera/develop.ts";
import { frameParts } from "../../../core/camera/frame-parts.ts";
import { displayAspect, type Scan } from "../../../core/converter/video/format.ts";
import { rgbPlanes } from "../../../core/converter/video/pictures.ts";
import { InputError } from "../../../core/input-error.ts";
import { blankPicture, type Picture } from "../../../core/picture.ts";
import { type Mode, pictureSeconds } from "../../../core/sstv/mode.ts";
import { modulate, sampleCountOf } from "../../../core/sstv/transmit/modulator.ts";
import { type Part, timelineOf } from "../../../core/sstv/transmit/transmission.ts";
import { replaceFile } from "../../media/output-file.ts";
import { type Watch, withVideo } from "../../media/video/video-input.ts";
import { checkFitsWav, wavBytes } from "../../media/wav-writer.ts";
import { momentsOf } from "./moments.ts";

const SAMPLE_RATE_HZ = 48_000;

export interface Shooting {
  mode: Mode;
  look: LookSettings;
  background?: Picture;
  share: FrameShare;
  colour: ColourSystem;
  /** Each line is taken from the video as that line is sent, so whatever moves leans. Otherwise a frame is grabbed. */
  live: boolean;
  startSeconds: number;
  mostPictures: number;
  scan?: Scan;
}

/** The pictures that would be sent, one straight after another, while the video plays. */
export function shootVideo(path: string, shooting: Shooting, watch: Watch) {
  const { mode, share, colour, live, startSeconds, mostPictures } = shooting;
  const blank = () => blankPicture(mode.width, mode.height);
  const periodSeconds = timelineOf({ parts: frameParts(mode, blank(), share, colour) }).seconds;
  const rowSeconds = live ? pictureSeconds(mode) / mode.height : 0;
  const rowBytes = mode.width * 3;
  const developer = new Developer(mode, colour, shooting.look, shooting.background);
  return withVideo(path, { ...watch, scan: shooting.scan }, async (video) => {
    const pictures: Picture[] = [];
    let rowsDone = 0;
    const dueSeconds = (): number => {
      const intoPicture = Math.min((rowsDone % mode.height) * rowSeconds, periodSeconds);
      return startSeconds + Math.floor(rowsDone / mode.height) * periodSeconds + intoPicture;
    };
    const wanted = (): boolean => rowsDone < mostPictures * mode.height;
    for await (const { endSeconds, picture } of momentsOf(video)) {
      if (!wanted()) break;
      if (dueSeconds() >= endSeconds) continue;
      const { rgb } = developer.develop(rgbPlanes(picture()), displayAspect(video.format));
      for (; wanted() && dueSeconds() < endSeconds; rowsDone++) {
        const start = (rowsDone % mode.height) * rowBytes;
        // The pictures are held until the video ends, so one that is too long is refused as soon as that shows.
        if (start === 0) checkFitsWav(pictures.push(blank()) * periodSeconds * SAMPLE_RATE_HZ);
        // The rows below are filled too, in case the video ends first.
        if (live || start === 0) pictures[pictures.length - 1].rgb.set(rgb.subarray(start), start);
      }
    }
    if (pictures.length === 0) throw new InputError(`The video ends before ${startSeconds} s. Choose an earlier time.`);
    return { pictures, warnings: video.warnings };
  });
}

/** Writes the parts as a WAV file, and gives its length in seconds. */
export async function writeAudio(path: string, parts: Part[], { signal }: Watch = {}): Promise<number> {
  if (/\.(?!wav$)\w+$/i.test(path))
    throw new InputError(`Slow scan is written as sound. Name a .wav file, not ${path}.`);
  const output = { sampleRateHz: SAMPLE_RATE_HZ };
  const count = sampleCountOf({ parts }, output);
  function* blocks(): Generator<Float32Array> {
    for (const block of modulate({ parts }, output)) {
      signal?.throwIfAborted();
      yield block;
    }
  }
  await replaceFile(path, wavBytes(blocks(), count, SAMPLE_RATE_HZ));
  return Number((count / SAMPLE_RATE_HZ).toFixed(3));
}

export async function videoToSlowScan(input: string, output: string, shooting: Shooting, watch: Watch) {
  const { mode, share, colour } = shooting;
  const { pictures, warnings } = await shootVideo(input, shooting, watch);
  const parts = pictures.flatMap((picture) => frameParts(mode, picture, share, colour));
  const seconds = await writeAudio(output, parts, watch);
  return { file: output, mode: mode.id, pictures: pictures.length, seconds, warnings };
}
