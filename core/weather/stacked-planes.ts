/** A picture's channels as they are kept on disk: one grey picture, each channel below the last. */
import type { Picture } from "../picture.ts";
import type { Plane, Raster } from "./picture.ts";

export function stackPlanes({ width, height, planes }: Raster): Picture {
  const rgb = new Uint8Array(3 * width * height * planes.length);
  planes.forEach(({ grey }, index) => {
    for (let from = 0, to = 3 * index * grey.length; from < grey.length; from++, to += 3) {
      rgb[to] = rgb[to + 1] = rgb[to + 2] = grey[from];
    }
  });
  return { width, height: height * planes.length, rgb };
}

/** One of red (0), green (1) and blue (2), in `count` pixels from pixel `first` on. */
export function planeOf({ rgb }: Picture, part: number, first = 0, count = rgb.length / 3): Uint8Array {
  const grey = new Uint8Array(count);
  for (let index = 0; index < count; index++) grey[index] = rgb[3 * (first + index) + part];
  return grey;
}

export function unstackPlanes(stacked: Picture, channels: number[]): Plane[] {
  const size = (stacked.width * stacked.height) / channels.length;
  return channels.map((channel, index) => ({ channel, grey: planeOf(stacked, 0, index * size, size) }));
}
