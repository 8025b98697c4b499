/** Under a second of video through one method, small enough to show three side by side. */

import type { Clip } from "../../../core/converter/clip.ts";
import { wheelCameraVideo } from "../../../core/converter/colour/wheel-camera.ts";
import { WheelConverter } from "../../../core/converter/colour/wheel-converter.ts";
import type { WheelSettings } from "../../../core/converter/colour/wheel-settings.ts";
import { blankFrame, type Frame, fieldOf, meanSquaredError, psnrDb } from "../../../core/converter/frame.ts";
import { type Conversion, StandardsConverter } from "../../../core/converter/standards/converter.ts";
import { formatIn, type Standard } from "../../../core/converter/standards/standards.ts";
import {
  displayAspect,
  fieldsPerFrame,
  framesPerSecond,
  isInterlaced,
  lowestTerms,
  parityOf,
  progressiveFormat,
  shapeOf,
  type VideoFormat,
} from "../../../core/converter/video/format.ts";
import { scalePicture, videoToPicture } from "../../../core/converter/video/pictures.ts";
import { resample, scaleFrame } from "../../../core/converter/video/scale.ts";
import { sceneVideo } from "../../../core/converter/video/scene.ts";
import { runStage, type VideoStage } from "../../../core/converter/video/stage.ts";
import { mean } from "../../../core/dsp/statistics.ts";
import { type Watch, withVideo } from "../../media/video/video-input.ts";

const SECONDS = 0.8;
const MOST_FRAMES = 48;
const SHOWN = { width: 360, height: 270 };
const ACTION = { pan: true, ball: true };
/** Frames between those that are scored. */
const SCORE_STEP = 5;
const DROPPED_FIELD = 22;

interface Footage {
  format: VideoFormat;
  frames: Frame[];
}

const framesIn = (format: VideoFormat): number => Math.min(MOST_FRAMES, Math.ceil(SECONDS * framesPerSecond(format)));

/** The same lines and shape with fewer pixels across: a preview need not be sharper than its screen. */
function narrowed(format: VideoFormat): VideoFormat {
  const width = Math.min(format.width, SHOWN.width);
  return {
    ...format,
    width,
    pixelAspect: lowestTerms(Math.round(displayAspect(format) * format.height * 100), width * 100),
  };
}

const openingOf = (path: string, watch: Watch): Promise<Footage> =>
  withVideo(path, watch, async (video) => {
    const format = narrowed(video.format);
    const frames: Frame[] = [];
    for await (const frame of video.frames) {
      if (frames.push(scaleFrame(frame, blankFrame(shapeOf(format)))) >= framesIn(format)) break;
    }
    return { format, frames };
  });

/** The two fields are each put where they belong, so that a still picture does not bob. */
function shownFields(frame: Frame, format: VideoFormat) {
  if (!isInterlaced(format)) return [scalePicture(videoToPicture(frame, format), SHOWN)];
  const shown = { ...format, ...SHOWN };
  return [0, 1].map((index) => {
    const parity = parityOf(format, index);
    const field = blankFrame(shapeOf(shown));
    fieldOf(frame, parity).forEach((plane, at) => {
      const [across, down] = [plane.width / field[at].width, plane.height / field[at].height];
      resample(
        plane,
        field[at],
        { first: (across - 1) / 2, step: across },
        { first: (down - 0.5 - parity) / 2, step: down },
      );
    });
    return videoToPicture(field, shown);
  });
}

function clipOf(stage: VideoStage, input: Frame[], isScene: boolean): Clip {
  const { output } = stage;
  const frames: Frame[] = [];
  // One frame of a slide show would make thousands.
  for (const frame of runStage(stage, input)) if (frames.push(frame) >= MOST_FRAMES / fieldsPerFrame(output)) break;
  const scored = frames.flatMap((frame, number) =>
    isScene && number % SCORE_STEP === 2
      ? [meanSquaredError(frame, [...sceneVideo(output, number + 1, ACTION, number)][0])]
      : [],
  );
  return {
    fields: frames.flatMap((frame) => shownFields(frame, output)),
    fieldsPerSecond: framesPerSecond(output) * fieldsPerFrame(output),
    aspect: displayAspect(output),
    psnrDb: isScene ? psnrDb(mean(scored)) : null,
  };
}

const sceneFormat = (standard: Standard): VideoFormat => narrowed(formatIn(standard, progressiveFormat(SHOWN, 1)));

let lastFilmed: { key: string; frames: Frame[] } | undefined;

/** Three methods ask for the same film in turn, and drawing it costs more than converting it. */
function filmOnce(key: string, film: () => Iterable<Frame>): Frame[] {
  if (lastFilmed?.key !== key) lastFilmed = { key, frames: [...film()] };
  return lastFilmed.frames;
}

/** Without a file, the test scene is filmed in whichever standard the output is not. */
export async function previewStandards(path: string | undefined, conversion: Conversion, watch: Watch): Promise<Clip> {
  const other = sceneFormat(
    conversion.to.lines === 525 ? { lines: 625, fieldRate: [50, 1] } : { lines: 525, fieldRate: [60, 1] },
  );
  const { format, frames } = path
    ? await openingOf(path, watch)
    : { format: other, frames: filmOnce(`scene ${other.height}`, () => sceneVideo(other, framesIn(other), ACTION)) };
  // On the true raster the picture is cut or padded by two lines, and the scene is no longer its right answer.
  return clipOf(new StandardsConverter(format, conversion), frames, !path && !conversion.trueRaster);
}

export async function previewWheel(
  path: string | undefined,
  settings: WheelSettings,
  dropField: boolean,
  watch: Watch,
): Promise<Clip> {
  const camera: VideoFormat = { ...sceneFormat({ lines: 525, fieldRate: [60, 1] }), chroma: "mono", fullRange: true };
  const film = () =>
    wheelCameraVideo(camera, framesIn(camera), ACTION, { droppedField: dropField ? DROPPED_FIELD : Infinity });
  const { format, frames } = path
    ? await openingOf(path, watch)
    : { format: camera, frames: filmOnce(`wheel ${dropField}`, film) };
  return clipOf(new WheelConverter(format, settings), frames, !path);
}
