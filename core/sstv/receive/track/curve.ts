/** Fits the simplest curve that explains a noisy measurement made on each line. */
import { trackKernels } from "../../../dsp/kernels/track.generated.ts";
import { solveSymmetric } from "../../../dsp/linear-system.ts";
import { best, median } from "../../../dsp/statistics.ts";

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
  values: Float64Array;
  /** The same without its steps. */
  smooth: Float64Array;
}

/** A shape is known by its number of columns: a cubic spline has three more than its spans. */
const [LEVEL, STRAIGHT] = [1, 2];
const SPLINES = [1, 2, 4, 7, 12].map((spans) => spans + 3);
const BEND = [1, -2, 1];

function shapesFor(length: number, { slopes, linesAlike }: CurveRules): number[] {
  const splines = SPLINES.filter((columns) => 2 * columns <= length / linesAlike);
  if (slopes) return [STRAIGHT, ...splines];
  return length >= 3 * linesAlike ? [LEVEL, STRAIGHT, ...splines] : [LEVEL];
}

/** What is to be fitted. The arrays are addresses in the kernels' memory. */
interface Problem {
  values: number;
  weights: number;
  count: number;
  firstLine: number;
  length: number;
  steps: number;
  stepCount: number;
}

/** The addresses of the best curve of one shape. */
function leastSquares({ values, weights, count, firstLine, length, steps, stepCount }: Problem, columns: number) {
  const kernels = trackKernels;
  const size = columns + stepCount;
  const matrixAt = kernels.reserve(size * size * 8);
  const right = kernels.reserve(size * 8);
  const row = kernels.reserve((size + 4) * 8);
  const smooth = kernels.reserve(count * 8);
  const fitted = kernels.reserve(count * 8);
  const { run } = kernels;
  const total = run.curveEquations(
    values,
    weights,
    count,
    firstLine,
    length,
    columns,
    steps,
    stepCount,
    matrixAt,
    right,
    row,
  );
  const matrix = kernels.doubles(matrixAt, size * size);
  for (let i = 0; i < size; i++) matrix[i * size + i] += 1e-9 * total;
  // A little stiffness carries a spline across a fade.
  for (let i = 0; i + 2 < columns; i++)
    for (let a = 0; a < 3; a++)
      for (let b = 0; b <= a; b++) matrix[(i + a) * size + i + b] += 2e-5 * total * BEND[a] * BEND[b];
  const solved = kernels.putDoubles(solveSymmetric(matrix, kernels.doubles(right, size)));
  run.curveValues(solved, count, firstLine, length, columns, steps, stepCount, smooth, fitted, row);
  return { columns, smooth, fitted };
}

/** Lines of zero weight were not measured. At least one must have been. */
export function fitCurve(values: Float64Array, givenWeights: Float64Array, rules: CurveRules): Curve {
  const { steps, linesAlike, tolerance } = rules;
  const count = values.length;
  const firstLine = givenWeights.findIndex((weight) => weight > 0);
  const length = Math.max(1, givenWeights.findLastIndex((weight) => weight > 0) - firstLine);
  const shapes = shapesFor(length, rules);
  const kernels = trackKernels.begin();
  const problem = {
    values: kernels.putDoubles(values),
    weights: kernels.putDoubles(givenWeights),
    count,
    firstLine,
    length,
    steps: kernels.putDoubles(steps),
    stepCount: steps.length,
  };

  const loosest = kernels.doubles(leastSquares(problem, shapes[Math.min(shapes.length - 1, 3)]).fitted, count);
  const misses: number[] = [];
  let runs = 0;
  for (let line = 0, lastRun = -1; line < count; line++) {
    if (!(givenWeights[line] > 0)) continue;
    misses.push(Math.abs(values[line] - loosest[line]));
    if (Math.floor(line / linesAlike) > lastRun) runs++;
    lastRun = Math.floor(line / linesAlike);
  }
  const scale = 4 * median(misses) + tolerance;
  const weights = kernels.doubles(problem.weights, count);
  for (let line = 0; line < count; line++) weights[line] /= 1 + ((values[line] - loosest[line]) / scale) ** 2;

  const fits = shapes.map((columns) => leastSquares(problem, columns));
  const { smooth, fitted } = best(fits, ({ columns, fitted }) => {
    const square = kernels.run.curveMisfit(problem.values, problem.weights, fitted, count, linesAlike);
    return -(runs * Math.log(square + tolerance ** 2) + 2 * columns * Math.log(runs + 2));
  });
  return { values: kernels.doubles(fitted, count).slice(), smooth: kernels.doubles(smooth, count).slice() };
}
