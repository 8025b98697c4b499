/** Fits the simplest curve that explains a noisy measurement made on each line. */
import { solveSymmetric } from "../../../dsp/linear-system.ts";
import { best, clamp, median, range } from "../../../dsp/statistics.ts";

export interface CurveRules {
  /** Lines at which the curve may step. */
  steps: number[];
  /** Whether the simplest curve slopes, as time does, or is level, as tuning is. */
  slopes: boolean;
  /** Errors stay alike for about this many lines, as they do through a fade. */
  linesAlike: number;
  /** Misfit that is not worth a bend. */
  tolerance: number;
}

export interface Curve {
  values: number[];
  /** The same without its steps. */
  smooth: number[];
}

/** A shape's terms at one line: consecutive columns from `first`. */
type Shape = { columns: number; bends: boolean; at(line: number): { first: number; terms: number[] } };

const SPLINE_SPANS = [1, 2, 4, 7, 12];

function shapesFor(firstLine: number, lastLine: number, { slopes, linesAlike }: CurveRules): Shape[] {
  const length = Math.max(1, lastLine - firstLine);
  const level: Shape = { columns: 1, bends: false, at: () => ({ first: 0, terms: [1] }) };
  const straight: Shape = {
    columns: 2,
    bends: false,
    at: (line) => ({ first: 0, terms: [1, (line - firstLine) / length] }),
  };
  const spline = (spans: number): Shape => ({
    columns: spans + 3,
    bends: true,
    at(line) {
      const position = ((line - firstLine) / length) * spans;
      const first = clamp(Math.floor(position), 0, spans - 1);
      const t = clamp(position - first, 0, 1);
      const u = 1 - t;
      // Beyond the measured lines it goes straight on.
      const beyond = (position - first - t) / 2;
      const terms = [u ** 3 / 6, t ** 3 / 2 - t * t + 2 / 3, u ** 3 / 2 - u * u + 2 / 3, t ** 3 / 6];
      terms[beyond < 0 ? 0 : 1] -= beyond;
      terms[beyond < 0 ? 2 : 3] += beyond;
      return { first, terms };
    },
  });
  const splines = SPLINE_SPANS.filter((spans) => 2 * (spans + 3) <= length / linesAlike).map(spline);
  if (slopes) return [straight, ...splines];
  return length >= 3 * linesAlike ? [level, straight, ...splines] : [level];
}

function leastSquares(values: number[], weights: number[], shape: Shape, steps: number[]): Curve {
  const size = shape.columns + steps.length;
  const matrix = new Float64Array(size * size);
  const right = new Float64Array(size);
  const row = new Float64Array(size);
  const rows = values.map((_, line) => shape.at(line));
  let total = 0;
  rows.forEach(({ first, terms }, line) => {
    if (weights[line] === 0) return;
    total += weights[line];
    row.fill(0).set(terms, first);
    for (let i = 0; i < steps.length; i++) row[shape.columns + i] = line >= steps[i] ? 1 : 0;
    for (let i = first; i < size; i++) {
      if (row[i] === 0) continue;
      right[i] += weights[line] * row[i] * values[line];
      for (let j = first; j <= i; j++) matrix[i * size + j] += weights[line] * row[i] * row[j];
    }
  });
  for (let i = 0; i < size; i++) matrix[i * size + i] += 1e-9 * total;
  // A little stiffness carries a spline across a fade.
  for (let i = 0; shape.bends && i + 2 < shape.columns; i++) {
    const bend = [1, -2, 1];
    for (let a = 0; a < 3; a++)
      for (let b = 0; b <= a; b++) matrix[(i + a) * size + i + b] += 2e-5 * total * bend[a] * bend[b];
  }
  const solved = solveSymmetric(matrix, right);
  const smooth = rows.map(({ first, terms }) => terms.reduce((value, term, i) => value + term * solved[first + i], 0));
  const stepped = (value: number, line: number): number =>
    steps.reduce((sum, step, i) => sum + (line >= step ? solved[shape.columns + i] : 0), value);
  return { smooth, values: smooth.map(stepped) };
}

/** Mean square of the misfit, averaged over runs of lines first so that wander counts and jitter does not. */
function misfit(
  values: number[],
  weights: number[],
  curve: Curve,
  linesAlike: number,
): { square: number; runs: number } {
  let [squares, total, runs] = [0, 0, 0];
  for (let start = 0; start < values.length; start += linesAlike) {
    let error = 0;
    let weight = 0;
    for (let line = start; line < Math.min(values.length, start + linesAlike); line++) {
      error += weights[line] * (values[line] - curve.values[line]);
      weight += weights[line];
    }
    if (weight === 0) continue;
    squares += error ** 2 / weight;
    total += weight;
    runs++;
  }
  return { square: squares / total, runs };
}

/** Lines of zero weight were not measured. At least one must have been. */
export function fitCurve(values: number[], givenWeights: number[], rules: CurveRules): Curve {
  const measured = range(values.length).filter((line) => givenWeights[line] > 0);
  const shapes = shapesFor(measured[0], measured[measured.length - 1], rules);
  const loosest = leastSquares(values, givenWeights, shapes[Math.min(shapes.length - 1, 3)], rules.steps);
  const errors = values.map((value, line) => value - loosest.values[line]);
  const scale = 4 * median(measured.map((line) => Math.abs(errors[line]))) + rules.tolerance;
  const weights = givenWeights.map((weight, line) => weight / (1 + (errors[line] / scale) ** 2));
  const fits = shapes.map((shape) => ({ shape, curve: leastSquares(values, weights, shape, rules.steps) }));
  return best(fits, ({ shape, curve }) => {
    const { square, runs } = misfit(values, weights, curve, rules.linesAlike);
    return -(runs * Math.log(square + rules.tolerance ** 2) + 2 * shape.columns * Math.log(runs + 2));
  }).curve;
}
