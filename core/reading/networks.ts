/** The two networks of PP-OCR, as whoever runs them hands them in. */

/** Planes of blue, green and red, one after another, from -1 to 1. */
export interface Patch {
  width: number;
  height: number;
  levels: Float32Array;
}

export interface Networks {
  /** For each pixel, the chance that it lies in the core of a line of text. Both sides are multiples of 32. */
  detect(patch: Patch): Promise<Float32Array>;
  /** For each step along a strip, the chance of each member of `alphabet`. */
  recognise(strip: Patch): Promise<Float32Array>;
  /** The first is the empty string: no new character at this step. */
  alphabet: string[];
}

export const STRIP_HEIGHT = 48;
