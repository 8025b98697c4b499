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

const STUDIO_MIX: Record<Channel, Mix> = {
  red: [0, 1, 0, 0],
  green: [0, 0, 1, 0],
  blue: [0, 0, 0, 1],
  luma: [16, 0.256788, 0.504129, 0.097906],
  cr: [128, 0.439216, -0.367788, -0.071427],
  cb: [128, -0.148223, -0.290993, 0.439216],
};
const FULL_LUMA: Mix = [0, 0.299, 0.587, 0.114];
const LUMA_GAIN = 255 / 219;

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

/** Row `y` of a full-height picture; a half-height plane is interpolated, within the given rows. */
function planeRow(
  plane: Plane,
  y: number,
  height: number,
  [firstRow, endRow]: number[],
  scratch: Float32Array,
): Float32Array {
  const { width, levels } = plane;
  if (plane.height === height) return levels.subarray(y * width, (y + 1) * width);
  // Each row of the plane is the mean of two in the picture, and the slope keeps it so.
  const own = (y >> 1) * width;
  const above = Math.max(y - 2, firstRow) >> 1;
  const below = Math.min(y + 2, endRow - 1) >> 1;
  const lean = y & 1 ? 1 / 8 : -1 / 8;
  for (let x = 0; x < width; x++)
    scratch[x] = levels[own + x] + lean * (levels[below * width + x] - levels[above * width + x]);
  return scratch;
}

function writeRgb(out: Uint8ClampedArray, red: Float32Array, green: Float32Array, blue: Float32Array): void {
  for (let x = 0; x < red.length; x++) {
    out[3 * x] = red[x];
    out[3 * x + 1] = green[x];
    out[3 * x + 2] = blue[x];
  }
}

function writeYcc(out: Uint8ClampedArray, lumas: Float32Array, crs: Float32Array, cbs: Float32Array): void {
  for (let x = 0; x < lumas.length; x++) {
    const luma = LUMA_GAIN * (lumas[x] - 16);
    const cr = crs[x] - 128;
    const cb = cbs[x] - 128;
    out[3 * x] = luma + 1.596027 * cr;
    out[3 * x + 1] = luma - 0.812968 * cr - 0.391762 * cb;
    out[3 * x + 2] = luma + 2.017232 * cb;
  }
}

/** Rows `firstRow` up to `endRow` of the picture that the planes describe. */
export function toPicture(mode: Mode, planes: Planes, firstRow = 0, endRow = mode.height): Picture {
  const { width, height, colour } = mode;
  const picture = blankPicture(width, endRow - firstRow);
  const scratch = planes.map(() => new Float32Array(width));
  const colourless = new Float32Array(width).fill(128);
  for (let y = firstRow; y < endRow; y++) {
    const out = new Uint8ClampedArray(picture.rgb.buffer, (y - firstRow) * width * 3, width * 3);
    const [first, second, third] = planes.map((plane, i) => planeRow(plane, y, height, [firstRow, endRow], scratch[i]));
    if (colour === "rgb" || colour === "full-grey") writeRgb(out, first, second ?? first, third ?? first);
    else writeYcc(out, first, second ?? colourless, third ?? colourless);
  }
  return picture;
}
