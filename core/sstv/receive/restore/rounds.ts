/** Picture-aware demodulation: estimate the picture, take it off the signal, denoise what is left, and go round again. */
import { mixed, type Plane } from "../../../dsp/plane.ts";
import { clamp } from "../../../dsp/statistics.ts";
import type { Planes } from "../../planes.ts";
import { denoise } from "./denoise.ts";
import { filled } from "./fill.ts";
import { withoutStreaks } from "./first-estimate.ts";
import { type Weighing, weigh } from "./weigh.ts";
import type { Witness } from "./witness.ts";

/** By then the estimate is good enough that signal and noise need not be measured again. */
const MEASURED_ROUNDS = 2;
const ROUNDS_WITH_ECHOES = 7;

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

export const roundsFor = (snrDb: number): number => Math.round(clamp(5 - snrDb / 3, 3, 6));

/** The picture that all these receptions of it agree on. */
export function restorePlanes(witnesses: Witness[], plainRounds: number, betweenSteps?: () => void): Restored {
  const [{ timeline }] = witnesses;
  let estimate: Planes | undefined;
  let weighings: Weighing[] = [];
  for (let round = 0, rounds = plainRounds; round < rounds; round++) {
    const believed: Planes | undefined = estimate;
    const isMeasured = round < MEASURED_ROUNDS || witnesses.some(({ echoPath }) => echoPath);
    const seen = witnesses.map((witness) =>
      witness.observe(believed ?? witness.firstEstimate(), round / (rounds - 1), isMeasured),
    );
    if (witnesses.some(({ echoPath }) => echoPath)) rounds = Math.max(rounds, ROUNDS_WITH_ECHOES);
    betweenSteps?.();
    const claritiesOf = (plane: number): Plane[] => witnesses.map(({ clarity }) => clarity[plane]);
    if (isMeasured) {
      const ones = witnesses.map(() => 1);
      weighings = seen[0].map((_, plane) =>
        weigh(
          mixed(claritiesOf(plane), ones),
          timeline.scaleOf(plane),
          witnesses.map(({ noiseColour }) => noiseColour),
        ),
      );
    }
    const observed = weighings.map((weighing, plane): Plane => {
      const voted = vote(
        seen.map((planes) => planes[plane]),
        claritiesOf(plane),
      );
      return temper(voted, believed?.[plane] ?? filled(voted, weighing.weight), weighing);
    });
    estimate = denoise(
      timeline.mode,
      observed,
      weighings.map(({ noise }) => noise),
      round === rounds - 1,
    );
    for (const { levels } of estimate) for (let i = 0; i < levels.length; i++) levels[i] = clamp(levels[i], 0, 255);
    betweenSteps?.();
    if (round === 0) estimate = estimate.map(withoutStreaks);
  }
  return { planes: estimate ?? timeline.zeros(), trust: weighings.map(({ trust }) => trust) };
}
