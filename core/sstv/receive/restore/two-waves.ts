/**
 * An equaliser that is trained on the picture cannot tell an echo's delay from a row that is out of place, so rows wander
 * as the sky waves take turns. But the waves' own delays stay put. Where two of them explain the path, a frame in which both
 * seem late shows how far its rows have wandered.
 */
import type { ComplexSignal } from "../../../dsp/complex.ts";
import { filtered, gaussianTaps } from "../../../dsp/fir.ts";
import { around, best, mean, range, sum } from "../../../dsp/statistics.ts";
import { CENTRE_TURNS, cubicWeights } from "./advance.ts";

/** A frame's correlations, for each lag in samples from −`REACH` to `REACH`. */
export interface Correlations {
  /** Of the sent signal with itself, and with the received. */
  own: ComplexSignal;
  cross: ComplexSignal;
  heardPower: number;
}

export const REACH = 38;
/** Delays are tried in steps of this share of a sample. */
const STEPS = 4;
const MOST_DELAY = 18 * STEPS;
const MOST_WANDER = 3 * STEPS;
const LEAST_GAP = 2 * STEPS;
const SEARCHED_FRAMES = 120;
/** Two waves must leave no more than this, beside what any number leaves. */
const MOST_MISFIT = 1.3;
const FRAMES_ALIKE = 1.5;
/** About so many independent measurements lie behind one frame's misfit. */
const MEASUREMENTS = 100;
/** Where the picture is too plain to show its place, rows are left where they are. */
const WANDER_COST = 0.003;

/** At every step from −`REACH` + 1 on, less the turning of the band's middle. */
function finely({ re, im }: ComplexSignal): ComplexSignal {
  const fine = { re: new Float32Array(2 * (REACH - 1) * STEPS), im: new Float32Array(2 * (REACH - 1) * STEPS) };
  for (let i = 0; i < re.length; i++) {
    const [x, y] = [re[i] * COSINES[i] + im[i] * SINES[i], im[i] * COSINES[i] - re[i] * SINES[i]];
    for (
      let k = Math.max(0, (3 - i) * STEPS), at = (i - 3) * STEPS + k;
      k < 4 * STEPS && at < fine.re.length;
      k++, at++
    ) {
      fine.re[at] += x * SPREAD[k];
      fine.im[at] += y * SPREAD[k];
    }
  }
  return fine;
}

const [COSINES, SINES] = [Math.cos, Math.sin].map((wave) =>
  range(2 * REACH + 1).map((i) => wave(2 * Math.PI * CENTRE_TURNS * (i - REACH))),
);
const SPREAD = range(4 * STEPS).map((k) => cubicWeights((k % STEPS) / STEPS)[3 - Math.floor(k / STEPS)]);
const ZERO = (REACH - 1) * STEPS;

/** The power that is left by the best fit of two waves, at `delay` and `gap` later. */
function unexplained({ own, cross, heardPower }: Correlations, delay: number, gap: number): number {
  const power = own.re[ZERO] * 1.0005 + 1e-30;
  const likeRe = own.re[ZERO + gap];
  const likeIm = own.im[ZERO + gap];
  const firstRe = cross.re[ZERO + delay];
  const firstIm = cross.im[ZERO + delay];
  const secondRe = cross.re[ZERO + delay + gap];
  const secondIm = cross.im[ZERO + delay + gap];
  const shared = secondRe * (likeRe * firstRe - likeIm * firstIm) + secondIm * (likeRe * firstIm + likeIm * firstRe);
  const each = firstRe * firstRe + firstIm * firstIm + secondRe * secondRe + secondIm * secondIm;
  return heardPower - (power * each - 2 * shared) / (power * power - likeRe * likeRe - likeIm * likeIm + 1e-30);
}

/** The delay and gap that fit these frames best, when each may wander by `slack`. */
function likeliest(frames: Correlations[], delays: number[], gaps: number[], slack: number[]) {
  const misfitOf = ({ delay, gap }: { delay: number; gap: number }): number => {
    let total = 0;
    for (const frame of frames) {
      let least = Number.POSITIVE_INFINITY;
      for (const wander of slack) least = Math.min(least, unexplained(frame, delay + wander, gap));
      total += least;
    }
    return total;
  };
  const pairs = delays.flatMap((delay) =>
    gaps.filter((gap) => delay + gap <= MOST_DELAY).map((gap) => ({ delay, gap })),
  );
  return best(pairs, (pair) => -misfitOf(pair));
}

/** For each frame, how many samples early its rows are. `freeMisfit` is the mean power that any number of waves leaves. */
export function wanderOf(correlations: Correlations[], freeMisfit: number): Float32Array | undefined {
  const frames = correlations.map((frame) => ({ ...frame, own: finely(frame.own), cross: finely(frame.cross) }));
  const some = frames.filter((_, i) => i % Math.ceil(frames.length / SEARCHED_FRAMES) === 0);
  const gaps = range(MOST_DELAY / 2).map((i) => LEAST_GAP + 2 * i);
  const rough = likeliest(some, around(0, MOST_DELAY, STEPS), gaps, [0]);
  const { gap } = likeliest(
    frames,
    [rough.delay],
    around(rough.gap, 4, 1).filter((each) => each >= LEAST_GAP),
    around(0, 6, 2),
  );
  const wanders = around(0, MOST_WANDER, 1);
  const misfits = wanders.map((wander) =>
    Float32Array.from(frames, (frame) => unexplained(frame, rough.delay + wander, gap)),
  );
  const misfit = mean(frames.map((_, frame) => Math.min(...misfits.map((row) => row[frame]))));
  if (!(misfit < MOST_MISFIT * freeMisfit)) return undefined;
  const smoothed = misfits.map((row) => filtered(row, gaussianTaps(FRAMES_ALIKE)));
  return Float32Array.from(frames, (_, frame) => {
    const costs = smoothed.map((row, i) => row[frame] / misfit + WANDER_COST * (wanders[i] / STEPS) ** 2);
    const least = Math.min(...costs);
    const chances = costs.map((cost) => Math.exp((least - cost) * MEASUREMENTS));
    return sum(chances.map((chance, i) => chance * wanders[i])) / sum(chances) / STEPS;
  });
}
