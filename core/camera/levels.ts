import { lumaOf } from "../converter/video/pictures.ts";
import { clamp } from "../dsp/statistics.ts";
import type { Picture } from "../picture.ts";

/** The input levels that become black and white. */
export interface Levels {
  black: number;
  white: number;
}

export const WAVEFORM_WIDTH = 128;
export const WAVEFORM_HEIGHT = 64;
/** A highlight or a shadow this small is allowed to clip. */
const CLIPPED_SHARE = 0.005;
/** A lens cap must not be stretched into a picture of its noise. */
const NARROWEST_RANGE = 64;

export function measureLevels({ rgb }: Picture): Levels {
  const counts = new Uint32Array(256);
  for (let at = 0; at < rgb.length; at += 3) counts[lumaOf(rgb[at], rgb[at + 1], rgb[at + 2])]++;
  const allowed = (rgb.length / 3) * CLIPPED_SHARE;
  let [black, white] = [0, 255];
  for (let below = counts[0]; below <= allowed; below += counts[black]) black++;
  for (let above = counts[255]; above <= allowed; above += counts[white]) white--;
  if (white - black >= NARROWEST_RANGE) return { black, white };
  const low = ((255 - NARROWEST_RANGE) * (black + white)) / 510;
  return { black: low, white: low + NARROWEST_RANGE };
}

export function applyTable(picture: Picture, table: Uint8Array | Uint8ClampedArray): Picture {
  const rgb = new Uint8Array(picture.rgb.length);
  for (let at = 0; at < rgb.length; at++) rgb[at] = table[picture.rgb[at]];
  return { ...picture, rgb };
}

export const applyLevels = (picture: Picture, { black, white }: Levels): Picture =>
  applyTable(
    picture,
    Uint8ClampedArray.from({ length: 256 }, (_, level) => ((level - black) * 255) / (white - black)),
  );

/** Every line drawn over the others, as on a waveform monitor: white at the top, brighter where more lines pass. */
export function waveformOf({ width, height, rgb }: Picture): Uint8Array {
  const counts = new Uint16Array(WAVEFORM_WIDTH * WAVEFORM_HEIGHT);
  for (let column = 0; column < WAVEFORM_WIDTH; column++) {
    const x = Math.floor(((column + 0.5) * width) / WAVEFORM_WIDTH);
    for (let y = 0, at = x * 3; y < height; y++, at += width * 3) {
      const row = ((255 - lumaOf(rgb[at], rgb[at + 1], rgb[at + 2])) * WAVEFORM_HEIGHT) >> 8;
      counts[row * WAVEFORM_WIDTH + column]++;
    }
  }
  return Uint8Array.from(counts, (count) => clamp(Math.sqrt((count * 10) / height) * 255, 0, 255));
}
