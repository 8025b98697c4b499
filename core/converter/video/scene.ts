/** A moving scene that can be drawn at any size and any moment, so a conversion's right answer is always known. */
import { clamp } from "../../dsp/statistics.ts";
import type { Picture } from "../../picture.ts";
import { seededRandom } from "../../random.ts";
import { blankFrame, copyFrame, type Frame, fieldOf, planesOf, type Size } from "../frame.ts";
import { fieldsPerFrame, framesPerSecond, isInterlaced, parityOf, type VideoFormat } from "./format.ts";
import { pictureOf, pictureToVideo } from "./pictures.ts";
import { resample } from "./scale.ts";

/** What the camera sees, in the backdrop's pixels. The backdrop repeats every `VIEW.width`. */
const VIEW = { width: 768, height: 576 };
const MARGIN = 8;
export const SCENE_LOOP_SECONDS = 4;

type Rgb = readonly [number, number, number];
const mix = (from: Rgb, to: Rgb, share: number): Rgb => {
  const part = clamp(share, 0, 1);
  return [from[0] + (to[0] - from[0]) * part, from[1] + (to[1] - from[1]) * part, from[2] + (to[2] - from[2]) * part];
};
const wave = (x: number, cycles: number, phase: number): number =>
  Math.sin((2 * Math.PI * cycles * x) / VIEW.width + phase);
const ridge = (x: number, seed: number): number =>
  [2, 3, 7, 13, 29, 53].reduce((sum, cycles) => sum + wave(x, cycles, seed * cycles) / cycles, 0);

/** How much of a pixel a lattice mast with a beam on top covers. */
function mast(x: number, y: number): number {
  const [across, up] = [Math.abs(x), 470 - y];
  if (up < 0 || up > 340 || across > 70) return 0;
  const leg = 30 - up * 0.085;
  const brace = across < leg ? Math.abs(Math.abs((up % 36) - 18) / 18 - across / leg) * leg * 0.7 : 9;
  const boom = Math.abs(up - 322) + Math.max(0, across - 62);
  const element = Math.abs(up - 322) < 16 ? Math.abs(((across + 15) % 30) - 15) : 9;
  return clamp(1.7 - Math.min(Math.abs(across - leg), brace, boom, element), 0, 1);
}

function paintBackdrop(): Frame {
  const random = seededRandom(1977);
  const planes = blankFrame(planesOf({ width: 2 * (VIEW.width + MARGIN), height: VIEW.height }, 3));
  for (let x = 0; x < VIEW.width; x++) {
    const [far, near, field] = [310 + 60 * ridge(x, 1), 400 + 40 * ridge(x, 2.3), 462 + 6 * ridge(x, 4)];
    for (let y = 0; y < VIEW.height; y++) {
      let colour = mix([38, 84, 168], [250, 190, 130], (y / 340) ** 2);
      const cloud = Math.sin(y / 17 + 2.2 * ridge(x, 5.5)) * wave(x, 2, y / 60) + 0.5 * ridge(x, 3 + y / 300) - 0.3;
      colour = mix(colour, [240, 232, 232], cloud * 0.5);
      colour = mix(colour, mix([96, 84, 132], [60, 66, 108], 0.5 + 0.7 * ridge(x + y * 0.7 + far, 9)), y - far);
      colour = mix(
        colour,
        mix([24, 66, 52], [58, 112, 62], 0.35 + 0.3 * wave(x, 41, near / 3) * Math.sin(y / 3 + 9 * ridge(x, 7))),
        y - near,
      );
      colour = mix(colour, mix([112, 142, 48], [198, 172, 74], 0.5 + 0.3 * wave(x, 9, y / 3)), y - field);
      colour = mix(
        colour,
        [245, 245, 245],
        Math.max(mast(x - 170, y), y > 515 && y < 560 ? 2.5 - Math.abs((x % 48) - 24) : 0),
      );
      colour = mix(colour, [210, 40, 36], mast(x - 560, y - 30));
      const grain = (random() - 0.5) * (y > near ? 14 : 2);
      planes.forEach(({ samples, stride, width }, channel) => {
        for (let at = (x + MARGIN) % VIEW.width; at < width; at += VIEW.width) {
          samples[y * stride + at] = clamp(colour[channel] + grain, 0, 255);
        }
      });
    }
  }
  return planes;
}

function drawBall(frame: Frame, turn: number): void {
  const { width, height } = frame[0];
  const [scaleX, scaleY] = [VIEW.width / width, VIEW.height / height];
  const [centreX, centreY, radius] = [384 + 250 * Math.sin(turn), 210 + 70 * Math.cos(2 * turn), 46];
  for (let y = Math.floor((centreY - radius) / scaleY) - 1; y <= (centreY + radius) / scaleY; y++) {
    for (let x = Math.floor((centreX - radius) / scaleX) - 1; x <= (centreX + radius) / scaleX; x++) {
      const [across, down] = [(x + 0.5) * scaleX - centreX, (y + 0.5) * scaleY - centreY];
      const cover = clamp((radius - Math.hypot(across, down)) / scaleY / 1.5, 0, 1);
      const band = clamp((Math.abs(down + across / 3) - 8) / scaleY / 1.5, 0, 1);
      const level = 40 + band * (215 - Math.hypot(across + 14, down + 16) * 1.2);
      for (const { samples, stride } of frame) samples[y * stride + x] += (level - samples[y * stride + x]) * cover;
    }
  }
}

let backdrop: Frame | undefined;

export interface Action {
  pan: boolean;
  ball: boolean;
}

/** The scene's red, green and blue planes. It repeats every `SCENE_LOOP_SECONDS`. */
export function sceneAt(size: Size, seconds: number, { pan, ball }: Action): Frame {
  backdrop ??= paintBackdrop();
  const progress = (seconds / SCENE_LOOP_SECONDS) % 1;
  const [stepX, stepY] = [VIEW.width / size.width, VIEW.height / size.height];
  const across = { first: MARGIN + (pan ? progress * VIEW.width : 0) + (stepX - 1) / 2, step: stepX };
  const frame = blankFrame(planesOf(size, 3));
  backdrop.forEach((plane, channel) => {
    resample(plane, frame[channel], across, { first: (stepY - 1) / 2, step: stepY });
  });
  if (ball) drawBall(frame, 2 * Math.PI * progress);
  return frame;
}

export const scenePicture = (size: Size, seconds: number, action: Action): Picture =>
  pictureOf(sceneAt(size, seconds, action));

/** Video in `format` of whatever `shoot` gives for each field, by the field's number and moment; frames before `first` are skipped. */
export function* filmed(
  format: VideoFormat,
  frames: number,
  shoot: (seconds: number, field: number) => Frame,
  first = 0,
) {
  const fields = fieldsPerFrame(format);
  const shot = (field: number): Frame => shoot(field / fields / framesPerSecond(format), field);
  for (let number = first; number < frames; number++) {
    const frame = shot(number * fields);
    const second = parityOf(format, 1);
    if (isInterlaced(format)) copyFrame(fieldOf(shot(number * 2 + 1), second), fieldOf(frame, second));
    yield frame;
  }
}

export const sceneVideo = (format: VideoFormat, frames: number, action: Action, first = 0): Generator<Frame> =>
  filmed(format, frames, (seconds) => pictureToVideo(scenePicture(format, seconds, action), format), first);
