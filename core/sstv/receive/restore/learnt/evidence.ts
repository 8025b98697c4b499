/** What the network is shown, and what is done with its answer. A change here needs newly trained weights. */
import type { Cells } from "../../../../dsp/network.ts";
import { blankPlane, type Plane, rowOf } from "../../../../dsp/plane.ts";
import { clamp, quantile, range } from "../../../../dsp/statistics.ts";
import type { Mode } from "../../../mode.ts";
import type { Planes } from "../../../planes.ts";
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

/** The noise in the typical pixel that was heard at all, in levels. */
function typicalNoise({ levels }: Plane): number {
  const scattered = range(512).map((i) => levels[Math.floor(((i * 0.618034) % 1) * levels.length)]);
  const heard = scattered.filter((precision) => precision > 0);
  return heard.length > 0 ? quantile(heard, 0.5) ** -0.5 : 1000;
}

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

/** A cell is two pixels by two: the inputs of each in reading order, and then those that hold for the whole picture. */
function put(
  { columns, rows, values }: Cells<Int8Array>,
  input: number,
  { width, height, levels }: Plane,
  mirror: Mirror,
): void {
  const step = mirror.across ? -1 : 1;
  for (let y = 0; y < 2 * rows; y++) {
    const row = mirror.down ? 2 * rows - 1 - y : y;
    let from = (height > rows ? row : row >> 1) * width + (mirror.across ? width - 1 : 0);
    let to = (y >> 1) * columns * CELL_INPUTS + (y & 1) * 2 * PIXEL_INPUTS + input;
    for (let column = 0; column < columns; column++, from += 2 * step, to += CELL_INPUTS) {
      values[to] = Math.floor(clamp(levels[from], -127, 127) + 0.5);
      values[to + PIXEL_INPUTS] = Math.floor(clamp(levels[from + step], -127, 127) + 0.5);
    }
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
  PULLS.forEach(({ doubt, steps }, i) => {
    const doubtLevels = doubt * usualErrorLevels(evidence);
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

/** The guess with the network's answer added. */
export function corrected(evidence: Evidence, { columns, values }: Cells<Float32Array>, mirror = UNMIRRORED): Guess {
  const unit = usualErrorLevels(evidence);
  return evidence.guess.map((before, channel) => {
    const plane = { ...before, levels: before.levels.slice() };
    for (let y = 0; y < plane.height; y++) {
      const row = rowOf(plane, mirror.down ? plane.height - 1 - y : y);
      if (mirror.across) row.reverse();
      addRow(row, values, (y >> 1) * columns * CELL_OUTPUTS + (y & 1) * 6 + channel, unit);
      if (mirror.across) row.reverse();
    }
    return plane;
  });
}
