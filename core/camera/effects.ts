import { lumaOf } from "../converter/video/pictures.ts";
import { clamp } from "../dsp/statistics.ts";
import type { Picture } from "../picture.ts";

export const DITHERS = ["none", "ordered", "diffusion"] as const;
export type Dither = (typeof DITHERS)[number];

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** Leaves `steps` evenly spaced levels in each channel. Dither trades the contours between them for grain. */
export function posterise({ width, height, rgb }: Picture, steps: number, dither: Dither): Picture {
  const spacing = 255 / (steps - 1);
  const out = new Uint8Array(rgb.length);
  // Floyd and Steinberg's carried error for this row and the next, with a spare pixel at each end.
  let [owed, owedBelow] = [new Float32Array(width * 3 + 6), new Float32Array(width * 3 + 6)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let index = 0; index < width * 3; index++, at++) {
      const nudge = dither === "ordered" ? (BAYER[(y & 3) * 4 + ((index / 3) & 3)] - 7.5) / 16 : 0;
      const wanted = rgb[at] + owed[index + 3];
      out[at] = Math.round(clamp(Math.round(wanted / spacing + nudge), 0, steps - 1) * spacing);
      if (dither !== "diffusion") continue;
      const sixteenth = (wanted - out[at]) / 16;
      owed[index + 6] += 7 * sixteenth;
      owedBelow[index] += 3 * sixteenth;
      owedBelow[index + 3] += 5 * sixteenth;
      owedBelow[index + 6] += sixteenth;
    }
    [owed, owedBelow] = [owedBelow, owed.fill(0)];
  }
  return { width, height, rgb: out };
}

export interface Key {
  /** Which parts of the camera's picture are kept. */
  keep: "bright" | "dark";
  level: number;
}

/** Levels over which the key fades, so that its edge is not ragged. */
const KEY_SOFTNESS = 12;

/** The camera's bright or dark parts, such as lettering on a card, laid over a background of the same size. */
export function keyOver(camera: Picture, background: Picture, { keep, level }: Key): Picture {
  const { rgb } = camera;
  const out = new Uint8Array(rgb.length);
  for (let at = 0; at < rgb.length; at += 3) {
    const beyond = (lumaOf(rgb[at], rgb[at + 1], rgb[at + 2]) - level) * (keep === "bright" ? 1 : -1);
    const share = clamp(0.5 + beyond / KEY_SOFTNESS, 0, 1);
    for (let channel = at; channel < at + 3; channel++) {
      out[channel] = Math.round(share * rgb[channel] + (1 - share) * background.rgb[channel]);
    }
  }
  return { ...camera, rgb: out };
}
