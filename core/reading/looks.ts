/** Ways to show one line to the recogniser. They fail differently, so what several agree on is seldom wrong. */
import { clamp, mean, quantile, variance } from "../dsp/statistics.ts";
import type { Picture } from "../picture.ts";
import { type Box, patchOf } from "./box.ts";
import { type Patch, STRIP_HEIGHT } from "./networks.ts";

export type Shade = (blue: number, green: number, red: number) => number;

export interface Look {
  /** Added to the box's height, and to its length, in heights. */
  taller: number;
  longer: number;
  stretch: number;
  /** Makes it grey. */
  shade?: Shade;
}

const brightness: Shade = Math.max;
const luminance: Shade = (blue, green, red) => 0.11 * blue + 0.59 * green + 0.3 * red;
/** Rainbow letters are of one shade here, whatever their hue. */
export const vividness: Shade = (blue, green, red) => Math.max(blue, green, red) - Math.min(blue, green, red);

export const FIRST_LOOK: Look = { taller: 0.15, longer: 0.4, stretch: 1 };
const FURTHER_LOOKS: Look[] = [
  { taller: 0.2, longer: 1.2, stretch: 1.2, shade: brightness },
  { taller: 0.45, longer: 1.4, stretch: 1.4 },
];
const LAST_LOOKS: Look[] = [
  { taller: 0.1, longer: 0.8, stretch: 1, shade: vividness },
  { taller: 0.1, longer: 0.8, stretch: 1.1, shade: luminance },
];

export const framed = (box: Box, { taller, longer }: Look): Box => ({
  ...box,
  height: box.height * (1 + taller),
  length: box.length + longer * box.height,
});

function greys({ width, height, levels }: Patch, shade: Shade): Float32Array {
  const count = width * height;
  return levels.slice(0, count).map((blue, at) => shade(blue, levels[count + at], levels[2 * count + at]));
}

export function shaded(patch: Patch, shade: Shade): Patch {
  const grey = greys(patch, shade);
  const sample = grey.filter((_, at) => at % 7 === 0);
  const [low, high] = [quantile(sample, 0.02), quantile(sample, 0.98)];
  const range = Math.max(high - low, 0.3);
  return {
    ...patch,
    levels: patch.levels.map((_, at) => clamp((2 * grey[at % grey.length] - low - high) / range, -1, 1)),
  };
}

export function stripOf(picture: Picture, box: Box, look: Look): Patch {
  const frame = framed(box, look);
  const width = 8 * clamp(Math.round((STRIP_HEIGHT * look.stretch * frame.length) / frame.height / 8), 4, 160);
  const strip = patchOf(picture, frame, width, STRIP_HEIGHT);
  return look.shade ? shaded(strip, look.shade) : strip;
}

/** The looks that follow the first, the most promising first. */
export function looksAt(first: Patch): Look[] {
  const vivid = greys(first, vividness);
  const isColourful = mean(vivid) > 0.2 && variance(vivid) > 0.08;
  return [...FURTHER_LOOKS, ...LAST_LOOKS.slice(isColourful ? 0 : 1)];
}
