import type { Mode } from "../mode.ts";

export const FITS = ["fit", "crop", "stretch"] as const;
export type Fit = (typeof FITS)[number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The modes' shapes differ by up to this much, which nobody sees as distortion, and thin bars would look like a fault. */
const UNSEEN_STRETCH = 1.07;

/** Where a picture lies in a mode's frame, centred, in fractions of the frame. Cropping makes it overhang. */
export function framePicture(picture: { width: number; height: number }, mode: Mode, fit: Fit): Box {
  const madeForMode = picture.width === mode.width && picture.height === mode.height;
  const wider = picture.width / picture.height / mode.aspect;
  if (fit === "stretch" || madeForMode || (fit === "fit" && Math.max(wider, 1 / wider) <= UNSEEN_STRETCH)) {
    return { x: 0, y: 0, width: 1, height: 1 };
  }
  const [width, height] = wider > 1 === (fit === "crop") ? [wider, 1] : [1, 1 / wider];
  return { x: (1 - width) / 2, y: (1 - height) / 2, width, height };
}
