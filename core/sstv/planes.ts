import { lineKernels } from "../dsp/kernels/line.generated.ts";
import { blankPlane, type Plane } from "../dsp/plane.ts";
import { blankPicture, type Picture } from "../picture.ts";
import type { Channel, Mode } from "./mode.ts";

/** A mode's channels in the order of `channelsOf`: a row for each scan, levels from 0 (black) to 255 (white). */
export type Planes = Plane[];

const CHANNELS: Record<Mode["colour"], Channel[]> = {
  rgb: ["red", "green", "blue"],
  ycc: ["luma", "cr", "cb"],
  grey: ["luma"],
  "full-grey": ["luma"],
};

type Mix = readonly [offset: number, red: number, green: number, blue: number];

export const STUDIO_MIX: Record<Channel, Mix> = {
  red: [0, 1, 0, 0],
  green: [0, 0, 1, 0],
  blue: [0, 0, 0, 1],
  luma: [16, 0.256788, 0.504129, 0.097906],
  cr: [128, 0.439216, -0.367788, -0.071427],
  cb: [128, -0.148223, -0.290993, 0.439216],
};
const FULL_LUMA: Mix = [0, 0.299, 0.587, 0.114];
const LUMA_GAIN = 255 / 219;

const fromStudio = (cr: number, cb: number): number[] => [-16 * LUMA_GAIN - 128 * (cr + cb), LUMA_GAIN, cr, cb];
/** For red, green and blue in turn: an offset, and a gain for each of three planes. */
const TO_RGB: Record<Mode["colour"], number[]> = {
  rgb: [0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
  ycc: [...fromStudio(1.596027, 0), ...fromStudio(-0.812968, -0.391762), ...fromStudio(0, 2.017232)],
  grey: [0, 1, 2].flatMap(() => fromStudio(0, 0)),
  "full-grey": [0, 1, 2].flatMap(() => [0, 1, 0, 0]),
};
/** So many rows at a time stay in the processor's cache. */
const SLAB_ROWS = 32;

export const channelsOf = (mode: Mode): Channel[] => CHANNELS[mode.colour];

/** The planes of a black picture. */
export function blankPlanes(mode: Mode): Planes {
  return channelsOf(mode).map((channel) => {
    const scans = mode.cycle.flat().filter((segment) => segment.kind === "scan" && segment.channel === channel);
    const plane = blankPlane(mode.width, (scans.length * mode.lineCount) / mode.cycle.length);
    plane.levels.fill(mixOf(mode, channel)[0]);
    return plane;
  });
}

const mixOf = (mode: Mode, channel: Channel): Mix => (mode.colour === "full-grey" ? FULL_LUMA : STUDIO_MIX[channel]);

/** Splits a picture of the mode's size into the planes that are sent. */
export function toPlanes(mode: Mode, picture: Picture): Planes {
  const { width, height, rgb } = picture;
  if (width !== mode.width || height !== mode.height) {
    throw new Error(`${mode.name} sends ${mode.width}×${mode.height} pixels, not ${width}×${height}. Resize it first.`);
  }
  const planes = blankPlanes(mode);
  channelsOf(mode).forEach((channel, index) => {
    const [, red, green, blue] = mixOf(mode, channel);
    const { levels } = planes[index];
    const span = height / planes[index].height;
    for (let y = 0; y < height; y++) {
      const row = Math.floor(y / span) * width;
      for (let x = 0, at = y * width * 3; x < width; x++, at += 3) {
        levels[row + x] += (red * rgb[at] + green * rgb[at + 1] + blue * rgb[at + 2]) / span;
      }
    }
  });
  return planes;
}

/** Rows `firstRow` up to `endRow` of the picture that the planes describe. A half-height plane is interpolated within them. */
export function toPicture(mode: Mode, planes: Planes, firstRow = 0, endRow = mode.height): Picture {
  const { width, height, colour } = mode;
  const picture = blankPicture(width, endRow - firstRow);
  const mixes = Float32Array.from(TO_RGB[colour]);
  const sources = new Int32Array(12 * SLAB_ROWS);
  for (let top = firstRow; top < endRow; top += SLAB_ROWS) {
    const rows = Math.min(SLAB_ROWS, endRow - top);
    const kernels = lineKernels.begin();
    for (let channel = 0; channel < 3; channel++) {
      const plane = planes[channel] ?? planes[0];
      const halved = plane.height === height ? 0 : 1;
      const first = (top >> halved) - 1;
      const origin = kernels.putPart(plane.levels, first * width, ((rows >> halved) + 3) * width) - 4 * first * width;
      for (let y = top, at = 4 * channel; y < top + rows; y++, at += 12) {
        sources[at] = origin + 4 * width * (y >> halved);
        sources[at + 1] = origin + 4 * width * (Math.max(y - 2 * halved, firstRow) >> halved);
        sources[at + 2] = origin + 4 * width * (Math.min(y + 2 * halved, endRow - 1) >> halved);
        // Each row of such a plane is the mean of two in the picture, and the slope keeps it so.
        sources[at + 3] = y & 1 ? 1 : -1;
      }
    }
    const out = kernels.reserve(3 * width * rows);
    kernels.run.toRgb(kernels.put(sources), kernels.put(mixes), width, rows, out);
    picture.rgb.set(kernels.bytes(out, 3 * width * rows), 3 * width * (top - firstRow));
  }
  return picture;
}
