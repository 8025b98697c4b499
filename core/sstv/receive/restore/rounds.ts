/** Picture-aware demodulation: estimate the picture, take it off the signal, denoise what is left, and go round again. */
import { atHeight, mixed, type Plane } from "../../../dsp/plane.ts";
import { clamp, mean } from "../../../dsp/statistics.ts";
import type { Mode } from "../../mode.ts";
import type { Planes } from "../../planes.ts";
import { denoise } from "./denoise.ts";
import { filled } from "./fill.ts";
import { withoutStreaks } from "./first-estimate.ts";
import type { Evidence } from "./learnt/evidence.ts";
import { type Guess, guessOf, planesOf } from "./learnt/guess.ts";
import { FOUND_HZ, typicalOver, type Weighing, weigh } from "./weigh.ts";
import type { Witness } from "./witness.ts";

/** By then the estimate is good enough that signal and noise need not be measured again. */
const MEASURED_ROUNDS = 2;
const ROUNDS_WITH_ECHOES = 7;
const FAR_FROM_CARRIER_HZ = 800;

export interface Restored {
  planes: Planes;
  /** For each plane, zero where it had to be filled in. */
  trust: Plane[];
}

/** The mean of what the witnesses saw, each by its clarity at that pixel. */
function vote(seen: Plane[], clarities: Plane[]): Plane {
  if (seen.length === 1) return seen[0];
  const levels = new Float32Array(seen[0].levels.length);
  for (let i = 0; i < levels.length; i++) {
    let [sum, total] = [0, 1e-9];
    for (let k = 0; k < seen.length; k++) {
      sum += clarities[k].levels[i] * seen[k].levels[i];
      total += clarities[k].levels[i];
    }
    levels[i] = sum / total;
  }
  return { ...seen[0], levels };
}

/** Moves `seen`, in place, back towards what was believed, as far as its weight is below 1. */
function temper(seen: Plane, believed: Plane, { weight, trust }: Weighing): Plane {
  const { levels } = seen;
  for (let i = 0; i < levels.length; i++) levels[i] += (1 - weight.levels[i]) * (believed.levels[i] - levels[i]);
  return filled(seen, trust);
}

/** The network's turn in a round: it gives a better guess. */
export type Improve = (evidence: Evidence, roundsLeft: number) => Promise<Guess>;

export interface Plan {
  /** More are taken if there are echoes. */
  rounds: number;
  /** The network has the last `rounds` of them, but never the first. */
  learnt?: { rounds: number; improve: Improve };
  /** Called whenever little of the working memory is still needed. */
  betweenSteps?: () => void;
}

export const roundsFor = (snrDb: number): number => Math.round(clamp(5 - snrDb / 2, 3, 8));

const claritiesOf = (witnesses: Witness[], plane: number): Plane[] => witnesses.map(({ clarity }) => clarity[plane]);

const voteOnEach = (witnesses: Witness[], testimonies: Planes[]): Planes =>
  testimonies[0].map((_, plane) =>
    vote(
      testimonies.map((planes) => planes[plane]),
      claritiesOf(witnesses, plane),
    ),
  );

const weighAll = (witnesses: Witness[]): Weighing[] =>
  witnesses[0].clarity.map((_, plane) =>
    weigh(
      mixed(
        claritiesOf(witnesses, plane),
        witnesses.map(() => 1),
      ),
      witnesses[0].timeline.scaleOf(plane),
      witnesses.map(({ noiseColour }) => noiseColour),
    ),
  );

function inBlocks(
  mode: Mode,
  seen: Planes,
  believed: Planes | undefined,
  weighings: Weighing[],
  isFinal: boolean,
): Planes {
  const observed = weighings.map((weighing, plane) =>
    temper(seen[plane], believed?.[plane] ?? filled(seen[plane], weighing.weight), weighing),
  );
  const noises = weighings.map(({ noise }) => noise);
  const planes = denoise(mode, observed, noises, isFinal);
  for (const { levels } of planes) for (let i = 0; i < levels.length; i++) levels[i] = clamp(levels[i], 0, 255);
  return planes;
}

function evidenceOf(
  witnesses: Witness[],
  seen: Planes,
  believed: Planes,
  weighings: Weighing[],
  guess?: Guess,
): Evidence {
  const [{ timeline }] = witnesses;
  return {
    mode: timeline.mode,
    guess: guess ?? guessOf(timeline.mode, believed),
    isLearnt: guess !== undefined,
    gaps: seen.map((plane, i) => mixed([plane, believed[i]], [1, -1])),
    precision: weighings.map(({ precision }) => precision),
    agreement: voteOnEach(
      witnesses,
      witnesses.map((witness) => witness.agreement()),
    ),
    clarityHz: mean(witnesses.map(({ clarity }) => typicalOver(clarity[0], FOUND_HZ))),
    receptions: witnesses.length,
    pixelRateHz: timeline.scaleOf(0).pixelRateHz,
    noiseRise: mean(witnesses.map(({ noiseColour }) => noiseColour(FAR_FROM_CARRIER_HZ))),
    echoShare: mean(witnesses.map(({ echoPath }) => echoPath?.echoShare ?? 0)),
  };
}

/** The picture that all these receptions of it agree on. */
export async function restorePlanes(witnesses: Witness[], { rounds, learnt, betweenSteps }: Plan): Promise<Restored> {
  const [{ timeline }] = witnesses;
  const { mode } = timeline;
  const hasEchoes = (): boolean => witnesses.some(({ echoPath }) => echoPath);
  let estimate: Planes | undefined;
  let guess: Guess | undefined;
  let weighings: Weighing[] = [];
  for (let round = 0; round < rounds; round++) {
    const believed: Planes | undefined = estimate;
    const isMeasured = round < MEASURED_ROUNDS || hasEchoes();
    const starts = witnesses.map((witness) => believed ?? witness.firstEstimate());
    if (!believed) betweenSteps?.();
    const seen = voteOnEach(
      witnesses,
      witnesses.map((witness, i) => witness.observe(starts[i], round / (rounds - 1), isMeasured)),
    );
    if (hasEchoes()) rounds = Math.max(rounds, ROUNDS_WITH_ECHOES);
    betweenSteps?.();
    if (isMeasured) weighings = weighAll(witnesses);
    if (believed && learnt && round >= rounds - learnt.rounds) {
      guess = await learnt.improve(evidenceOf(witnesses, seen, believed, weighings, guess), rounds - 1 - round);
      estimate = planesOf(mode, guess).map((plane, i) => atHeight(plane, seen[i].height));
    } else estimate = inBlocks(mode, seen, believed, weighings, round === rounds - 1);
    betweenSteps?.();
    if (round === 0) estimate = estimate.map(withoutStreaks);
  }
  return {
    planes: guess ? planesOf(mode, guess) : (estimate ?? timeline.zeros()),
    trust: weighings.map(({ trust }) => trust),
  };
}
