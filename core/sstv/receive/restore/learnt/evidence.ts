/** What the network is shown, and what is done with its answer. A change here needs newly trained weights. */
import type { Cells } from "../../../../dsp/network.ts";
import { blankPlane, blurred, type Plane, rowOf } from "../../../../dsp/plane.ts";
import { clamp } from "../../../../dsp/statistics.ts";
import type { Mode } from "../../../mode.ts";
import type { Planes } from "../../../planes.ts";
import { typicalOver } from "../weigh.ts";
import { changeInGuess, type Guess } from "./guess.ts";
import { pull } from "./pull.ts";

export interface Evidence {
  mode: Mode;
  guess: Guess;
  /** Whether the network made the guess. */
  isLearnt: boolean;
  /** What was seen, less the guess. */
  gaps: Planes;
  /** One over the variance of the noise in each pixel's phase, in levels. */
  precision: Planes;
  /** The power of the carrier that is left when the guess is taken off, over its usual power. It sinks where the guess is wrong. */
  agreement: Planes;
  /** Of one reception, in the typical pixel. */
  clarityHz: number;
  receptions: number;
  pixelRateHz: number;
  /** How much stronger the noise is far from the carrier than near it. */
  noiseRise: number;
  echoShare: number;
}

/** Which way round the network is shown the picture. */
export interface Mirror {
  across: boolean;
  down: boolean;
}

const UNMIRRORED: Mirror = { across: false, down: false };

/** The gaps are smoothed three times over, for a guess that is `doubt` times as wrong as usual. `steps` fits each in a byte. */
const PULLS = [
  { doubt: 4, steps: 36 },
  { doubt: 1, steps: 16 },
  { doubt: 0.25, steps: 5 },
];
const PIXEL_INPUTS = 18;
const CELL_INPUTS = 80;
const CELL_OUTPUTS = 12;
const LEAST_PRECISION = 1e-7;
const SUPPORT_ROWS = 8;

/** The noise in the typical pixel that was heard at all, in levels. */
const typicalNoise = (precision: Plane): number => typicalOver(precision, LEAST_PRECISION) ** -0.5;

/** About how wrong a good guess is in such noise. The network's answer is in these units. */
export const usualErrorLevels = ({ precision }: Evidence): number =>
  3 * Math.max(1, typicalNoise(precision[0])) ** 0.37;

/** The logarithm of the noise. Neighbours are often equal, and a logarithm is slow. */
function noiseInputs({ width, height, levels }: Plane): Plane {
  const inputs = new Float32Array(levels.length);
  for (let i = 0; i < levels.length; i++)
    inputs[i] = i > 0 && levels[i] === levels[i - 1] ? inputs[i - 1] : -12 * Math.log(levels[i] + LEAST_PRECISION) - 84;
  return { width, height, levels: inputs };
}

function agreementInputs({ width, height, levels }: Plane): Plane {
  const inputs = new Float32Array(levels.length);
  for (let i = 0; i < levels.length; i++) inputs[i] = 96 * (Math.sqrt(levels[i]) - 1);
  return { width, height, levels: inputs };
}

function putRow(row: Float32Array, isReversed: boolean, values: Int8Array, first: number): void {
  for (let x = 0; x < row.length; x++) {
    const level = Math.max(-127, Math.min(127, row[isReversed ? row.length - 1 - x : x]));
    values[first + (x >> 1) * CELL_INPUTS + (x & 1) * PIXEL_INPUTS] = ((level + 128.5) | 0) - 128;
  }
}

/** A cell is two pixels by two: the inputs of each in reading order, and then those that hold for the whole picture. */
function put({ columns, rows, values }: Cells<Int8Array>, input: number, plane: Plane, mirror: Mirror): void {
  for (let y = 0; y < 2 * rows; y++) {
    const row = mirror.down ? 2 * rows - 1 - y : y;
    const first = (y >> 1) * columns * CELL_INPUTS + (y & 1) * 2 * PIXEL_INPUTS + input;
    putRow(rowOf(plane, plane.height > rows ? row : row >> 1), mirror.across, values, first);
  }
}

function putInEach({ values }: Cells<Int8Array>, inputs: Int8Array): void {
  for (let at = 4 * PIXEL_INPUTS; at < values.length; at += CELL_INPUTS) values.set(inputs, at);
}

function wholePictureInputs(evidence: Evidence): number[] {
  const { mode, gaps, isLearnt, clarityHz, receptions, pixelRateHz, noiseRise, echoShare } = evidence;
  return [
    mode.colour === "rgb" ? 32 : 0,
    gaps[1]?.height < mode.height ? 32 : 0,
    isLearnt ? 32 : 0,
    16 * Math.log(clarityHz / 10_000),
    24 * Math.log(receptions),
    48 * Math.log(pixelRateHz / 3000),
    24 * Math.log(noiseRise),
    100 * echoShare,
  ].map((input) => Math.round(clamp(input, -127, 127)));
}

export function cellsOf(evidence: Evidence, mirror = UNMIRRORED): Cells<Int8Array> {
  const { mode, guess, gaps, precision, agreement } = evidence;
  const [columns, rows] = [mode.width / 2, mode.height / 2];
  const cells = { columns, rows, values: new Int8Array(columns * rows * CELL_INPUTS) };
  const putAll = (first: number, planes: Plane[]): void => {
    for (const [i, plane] of planes.entries()) put(cells, first + i, plane, mirror);
  };
  putAll(0, guess);
  const noises = precision.map(typicalNoise);
  const usualLevels = usualErrorLevels(evidence);
  PULLS.forEach(({ doubt, steps }, i) => {
    const doubtLevels = doubt * usualLevels;
    const gainIn = (noise: number): number => (steps * Math.sqrt(1 + (4 * noise) / doubtLevels)) / doubtLevels;
    const pulls = gaps.map((plane, k) => pull(plane, precision[k], doubtLevels, gainIn(noises[k])));
    putAll(3 + 3 * i, changeInGuess(mode, pulls));
  });
  const unsent = gaps.length === 1 ? [1, 2].map(() => blankPlane(mode.width, mode.height)) : [];
  putAll(12, [...precision, ...unsent].map(noiseInputs));
  putAll(15, agreement.map(agreementInputs));
  putInEach(cells, Int8Array.from(wholePictureInputs(evidence)));
  return cells;
}

function addRow(row: Float32Array, answers: Float32Array, first: number, unit: number): void {
  for (let x = 0, at = first; x < row.length; x += 2, at += CELL_OUTPUTS) {
    row[x] += unit * answers[at];
    row[x + 1] += unit * answers[at + 3];
  }
}

/** For each row: 1 near rows that were heard, and 0 deep in a lost band, where the network has nothing to go by. */
function support(precision: Plane): Float32Array {
  const heard = Float32Array.from(
    { length: precision.height },
    (_, y) => rowOf(precision, y).filter((each) => each > 0).length / precision.width,
  );
  return blurred({ width: 1, height: heard.length, levels: heard }, 0, SUPPORT_ROWS).levels.map((share) =>
    Math.min(1, 3 * share),
  );
}

/** The guess with the network's answer added. */
export function corrected(evidence: Evidence, { columns, values }: Cells<Float32Array>, mirror = UNMIRRORED): Guess {
  const unit = usualErrorLevels(evidence);
  const shares = support(evidence.precision[0]);
  return evidence.guess.map((before, channel) => {
    const plane = { ...before, levels: before.levels.slice() };
    for (let y = 0; y < plane.height; y++) {
      const at = mirror.down ? plane.height - 1 - y : y;
      const row = rowOf(plane, at);
      if (mirror.across) row.reverse();
      addRow(row, values, (y >> 1) * columns * CELL_OUTPUTS + (y & 1) * 6 + channel, unit * shares[at]);
      if (mirror.across) row.reverse();
    }
    return plane;
  });
}
