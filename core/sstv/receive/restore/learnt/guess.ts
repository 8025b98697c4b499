/** The network sees every mode alike: as brightness and two colour differences, at full height, with mid-grey at zero. */
import { atHeight, mixed, type Plane } from "../../../../dsp/plane.ts";
import type { Mode } from "../../../mode.ts";
import { type Planes, STUDIO_MIX } from "../../../planes.ts";

/** Y, Cr and Cb, in studio levels. */
export type Guess = Plane[];

interface Space {
  /** Each plane's level in a mid-grey picture. */
  greys: number[];
  toGuess: number[][];
  toPlanes: number[][];
}

const STUDIO_GREY = 125.929;
const LUMA_GAIN = 255 / 219;
const SAME = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const SPACES: Record<Mode["colour"], Space> = {
  rgb: {
    greys: [128, 128, 128],
    toGuess: [STUDIO_MIX.luma, STUDIO_MIX.cr, STUDIO_MIX.cb].map(([, ...weights]) => weights),
    toPlanes: [
      [LUMA_GAIN, 1.596027, 0],
      [LUMA_GAIN, -0.812968, -0.391762],
      [LUMA_GAIN, 0, 2.017232],
    ],
  },
  ycc: { greys: [STUDIO_GREY, 128, 128], toGuess: SAME, toPlanes: SAME },
  grey: { greys: [STUDIO_GREY], toGuess: [[1], [0], [0]], toPlanes: [[1, 0, 0]] },
  "full-grey": { greys: [128], toGuess: [[1 / LUMA_GAIN], [0], [0]], toPlanes: [[LUMA_GAIN, 0, 0]] },
};

function raised(plane: Plane, levels: number): Plane {
  const sums = new Float32Array(plane.levels.length);
  for (let i = 0; i < sums.length; i++) sums[i] = plane.levels[i] + levels;
  return { ...plane, levels: sums };
}

/** What a change to the mode's planes changes in a guess. Colour differences that are sent at half height stay so. */
export function changeInGuess(mode: Mode, changes: Planes): Plane[] {
  const { toGuess } = SPACES[mode.colour];
  return toGuess === SAME ? changes : toGuess.map((weights) => mixed(changes, weights));
}

export function guessOf(mode: Mode, planes: Planes): Guess {
  const centred = planes.map((plane, i) => raised(plane, -SPACES[mode.colour].greys[i]));
  return changeInGuess(mode, centred).map((plane) => atHeight(plane, mode.height));
}

/** The mode's planes, but all at full height. */
export function planesOf(mode: Mode, guess: Guess): Planes {
  const { greys, toPlanes } = SPACES[mode.colour];
  return toPlanes.map((weights, i) => raised(toPlanes === SAME ? guess[i] : mixed(guess, weights), greys[i]));
}
