/** Three monochrome pictures, taken through red, green and blue filters, as one in colour. */
import type { Picture } from "../../picture.ts";
import { blankRaster, type Frame, type Raster } from "../frame.ts";
import { rgbPlanes } from "../video/pictures.ts";
import { scaleRaster } from "../video/scale.ts";

export type Triple = [red: number, green: number, blue: number];

const toLight = (level: number): number => (level <= 10.3 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4);
const toLevel = (light: number): number =>
  light <= 0.0031308 ? light * 3294.6 : 269.025 * light ** (1 / 2.4) - 14.025;

export function mapLevels(from: Raster, levelFor: (level: number) => number, to = blankRaster(from)): Raster {
  const table = Uint8ClampedArray.from({ length: 256 }, (_, level) => levelFor(level));
  for (let y = 0; y < to.height; y++) {
    for (let x = 0; x < to.width; x++) to.samples[y * to.stride + x] = table[from.samples[y * from.stride + x]];
  }
  return to;
}

/** The shots at the size of the first. From a colour camera, each is the channel that its filter passes. */
export const shotPlanes = (shots: Picture[]): Raster[] =>
  shots.map((shot, channel) => scaleRaster(rgbPlanes(shot)[channel], blankRaster(shots[0])));

/** A filter that passes a quarter of the light has a factor of 4. It multiplies light, not the coded level. */
export const combineShots = (shots: Raster[], factors: Triple): Frame =>
  shots.map((shot, channel) => mapLevels(shot, (level) => toLevel(toLight(level) * factors[channel])));

/** The factors that bring each shot's highlights up to the brightest shot's: right when something white is in view. */
export function factorsFromWhite(shots: Raster[]): Triple {
  const highlights = shots.map(({ width, height, samples }) => {
    const sorted = samples.slice(0, width * height).sort();
    return toLight(Math.max(1, sorted[Math.floor(sorted.length * 0.99)]));
  });
  const [red, green, blue] = highlights.map((light) => Number((Math.max(...highlights) / light).toFixed(2)));
  return [red, green, blue];
}
