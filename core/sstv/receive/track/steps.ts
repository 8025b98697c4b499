/** Finds losses of audio too short for the sync path, which takes them for a clock that slips. */
import { trackKernels } from "../../../dsp/kernels/track.generated.ts";
import { best, mean, median, quantile, range } from "../../../dsp/statistics.ts";

/** Beyond this scatter the syncs are too noisy to show a small step. */
const SCATTER_SECONDS = { least: 0.00008, most: 0.0015 };
/** A carrier or an echo beats with the syncs, and moves them in a sawtooth of its own. */
const SMALLEST_STEP_SECONDS = { alone: 0.0009, beaten: 0.0024 };
const ALONE_SHARE = 0.85;
/** Another sky wave can take over from this much earlier or later. */
const LONGEST_ECHO_SECONDS = 0.005;
/** In nats. A step costs less than two stray syncs, and two steps more than one. */
const COST = { stray: 6, step: 7 };
const WITNESS_LINES = 6;

export interface TimedSync {
  line: number;
  /** How late it is, on a steady clock. */
  lagSeconds: number;
  power: number;
  /** Its share of all the power at that moment. */
  share: number;
}

/** The mean of the half of the values that lie closest together. */
function commonest(values: number[]): number {
  const sorted = new Float64Array(values).sort();
  const half = sorted.length >> 1;
  const first = best(range(sorted.length - half), (i) => sorted[i] - sorted[i + half]);
  return mean(sorted, first, first + half + 1);
}

/** The level of the cheapest staircase at each value. */
function staircase(values: number[], scatter: number): Float64Array {
  const kernels = trackKernels.begin();
  const { length } = values;
  const levels = kernels.reserve(length * 8);
  const work = kernels.reserve(length * (length + 12));
  kernels.run.staircase(kernels.putDoubles(values), scatter, COST.stray, COST.step, levels, length, work);
  return kernels.doubles(levels, length).slice();
}

/** The slope that is left between the steps: the median over all pairs three syncs apart on one tread. */
const slopeOfTreads = (syncs: TimedSync[], flat: number[], edges: number[]): number =>
  median(
    edges.slice(1).flatMap((end, tread) =>
      range(end - edges[tread] - 3).map((i) => {
        const [from, to] = [edges[tread] + i, edges[tread] + i + 3];
        return (flat[to] - flat[from]) / (syncs[to].line - syncs[from].line);
      }),
    ),
  );

/**
 * The lines at which the timing steps, and each sync's lag with its noise and strays taken off. `knownSteps` are the
 * path's own. Nothing if the syncs show no others.
 */
export function findSteps(syncs: TimedSync[], knownSteps: number[]): { steps: number[]; lags: number[] } | undefined {
  const gains = syncs.slice(1).flatMap(({ line, lagSeconds }, i) => {
    return line === syncs[i].line + 1 ? [lagSeconds - syncs[i].lagSeconds] : [];
  });
  if (gains.length < 6) return undefined;
  let slope = commonest(gains);
  const scatter = Math.max(SCATTER_SECONDS.least, 1.05 * median(gains.map((gain) => Math.abs(gain - slope))));
  if (scatter > SCATTER_SECONDS.most) return undefined;

  const syncPowers = syncs.map(({ power }) => power);
  const usualPower = median(syncPowers);
  const isFading = quantile(syncPowers, 0.15) < 0.5 * usualPower;
  const isAlone = !isFading && median(syncs.map(({ share }) => share)) > ALONE_SHARE;
  const smallest = isAlone ? SMALLEST_STEP_SECONDS.alone : SMALLEST_STEP_SECONDS.beaten;
  const stairsAt = (tried: number) => {
    const flat = syncs.map(({ line, lagSeconds }) => lagSeconds - tried * line);
    const levels = staircase(flat, Math.max(Math.min(1.5 * scatter, scatter + 0.0001), smallest / 4));
    const edges = [0, ...range(flat.length).filter((i) => i > 0 && levels[i] !== levels[i - 1]), flat.length];
    return { flat, levels, edges };
  };
  let stairs = stairsAt(slope);
  for (let round = 0; round < 3 && stairs.edges.length > 2; round++) {
    slope += slopeOfTreads(syncs, stairs.flat, stairs.edges);
    stairs = stairsAt(slope);
  }
  const { flat, levels, edges } = stairs;
  const found = edges.slice(1, -1).flatMap((at, i) => {
    const [first, end] = [Math.max(edges[i], at - WITNESS_LINES), Math.min(edges[i + 2], at + WITNESS_LINES)];
    const size = median(flat.slice(at, end)) - median(flat.slice(first, at));
    const doubt = 1.25 * scatter * Math.sqrt(1 / (at - first) + 1 / (end - at));
    const { line } = syncs[at];
    const isKnown = knownSteps.some((step) => Math.abs(step - line) <= 2);
    const powers = [syncs.slice(first, at), syncs.slice(at, end)].map((side) => median(side.map(({ power }) => power)));
    const isSteady = Math.min(...powers) > 0.4 * Math.max(...powers, usualPower / 2);
    const isStep = Math.abs(size) > Math.max(smallest, 4 * doubt) && (isKnown || isSteady);
    return isStep ? [{ line, size, isKnown }] : [];
  });
  // A sound card goes on losing, or on gaining. Sky waves take turns, and another station comes and goes.
  const doubtful = found.filter(({ size, isKnown }) => !isKnown || Math.abs(size) < LONGEST_ECHO_SECONDS);
  const direction = Math.sign(mean(doubtful.map(({ size }) => size)));
  const along = doubtful.filter(({ size }) => size * direction > 0);
  const usualSize = median(along.map(({ size }) => size * direction));
  const against = doubtful.filter(({ size }) => size * direction < -usualSize / 2);
  const isOneWay = against.length < along.length / 5;
  const steps = found.filter((step) => step.isKnown || (isOneWay && along.includes(step))).map(({ line }) => line);
  if (steps.every((line) => knownSteps.includes(line))) return undefined;
  return { steps, lags: syncs.map(({ line }, i) => levels[i] + slope * line) };
}
