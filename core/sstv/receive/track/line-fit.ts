/** Turns a path through the sync pulses into exact timing and tuning for every line. */
import { clamp, mean, median, range, sum } from "../../../dsp/statistics.ts";
import { isFreeRunning, lineMs, type Mode } from "../../mode.ts";
import { type Heard, meanPower } from "../heard.ts";
import { type Curve, fitCurve } from "./curve.ts";
import { findSteps } from "./steps.ts";
import { edgeError, envelopeError, FAR_SECONDS, type Measure, pulseShapeOf, tuningError } from "./sync-measures.ts";

export interface RoughLine {
  syncSeconds: number;
  /** The frequency of the sync tone. */
  syncHz: number;
  present: boolean;
}

export interface LineFit {
  lines: RoughLine[];
  periodSeconds: number;
}

const SMALLEST_JUMP_SECONDS = 0.0025;
const NO_STEP_SECONDS = 0.0005;
const ALIKE_SECONDS = 2;
const TIMING_TOLERANCE_SECONDS = 25e-6;
const TUNING_TOLERANCE_HZ = 1;
/** A porch that disagrees with the envelope by more than this is not the tone that the mode says. */
const MOST_PORCH_TURNS = 0.27;

export function fitLines(
  heard: Heard,
  mode: Mode,
  rough: RoughLine[],
  periodSeconds: number,
  isExact: boolean,
): LineFit {
  const present = range(rough.length).filter((line) => rough[line].present);
  if (present.length < 3) return { lines: rough, periodSeconds };
  const pulse = pulseShapeOf(mode, isFreeRunning(mode) ? 1 : (periodSeconds * 1000) / lineMs(mode));
  const linesAlike = Math.ceil(Math.min(ALIKE_SECONDS / periodSeconds, 12));
  const grid = (line: number): number => rough[0].syncSeconds + line * periodSeconds;
  const roughLags = rough.map(({ syncSeconds }, line) => syncSeconds - grid(line));
  const steps = present.filter(
    (line, i) => i > 0 && Math.abs(roughLags[line] - roughLags[present[i - 1]]) > SMALLEST_JUMP_SECONDS,
  );
  const timingRules = { steps, slopes: true, linesAlike, tolerance: TIMING_TOLERANCE_SECONDS };
  const tuningRules = { steps: [], slopes: false, linesAlike, tolerance: TUNING_TOLERANCE_HZ };

  let timing: Curve = { values: new Float64Array(roughLags), smooth: new Float64Array(rough.length) };
  let tuning: Float64Array = new Float64Array(rough.map(({ syncHz }) => syncHz));
  /** Of the lines that are present. */
  const measureAll = (measure: (start: number, hz: number) => Measure): Measure[] =>
    present.map((line) => measure(grid(line) + timing.values[line], tuning[line]));
  const refit = (current: Float64Array, measures: Measure[], rules: typeof timingRules) => {
    // A crash of static is no reason to trust a line more.
    const most = 2 * median(measures.map(({ weight }) => weight)) + 1e-30;
    const measured = current.slice();
    const weights = new Float64Array(current.length);
    for (let i = 0; i < present.length; i++) {
      measured[present[i]] += measures[i].error;
      weights[present[i]] = Math.min(measures[i].weight / most, 1) + 1e-6;
    }
    return fitCurve(measured, weights, rules);
  };
  const retune = (longestPart: number): void => {
    const measures = measureAll((start, hz) => tuningError(heard, pulse, start, hz, longestPart));
    tuning = refit(tuning, measures, tuningRules).values;
  };
  const retime = (measure: typeof edgeError): void => {
    const measures = measureAll((start, hz) => measure(heard, pulse, start, hz));
    timing = refit(timing.values, measures, timingRules);
  };

  const retimeByPorch = (aboveHz: number): void => {
    const byEnvelope = timing;
    for (let round = 0; round < 3; round++) retime(edgeError);
    const shiftTurns = aboveHz * mean(present.map((line) => timing.values[line] - byEnvelope.values[line]));
    const measures = measureAll((start, hz) => edgeError(heard, pulse, start, hz));
    const agreeing = sum(measures.map(({ error, weight }) => weight * Math.cos(2 * Math.PI * aboveHz * error)));
    const isBelievable =
      Math.abs(shiftTurns) < MOST_PORCH_TURNS && agreeing > 0.15 * sum(measures.map(({ weight }) => weight));
    if (!isBelievable) timing = byEnvelope;
  };

  const retimeFinely = (): void => (pulse.porch ? retimeByPorch(pulse.porch.aboveHz) : retime(envelopeError));

  const restep = (): void => {
    const syncs = present.map((line) => {
      const { error, weight: power } = envelopeError(heard, pulse, rough[line].syncSeconds, tuning[line], FAR_SECONDS);
      const start = rough[line].syncSeconds + error;
      const share = power / (meanPower(heard, start, start + pulse.seconds) + 1e-30);
      return { line, lagSeconds: roughLags[line] + error, power, share };
    });
    const found = findSteps(syncs, steps);
    if (!found) return;
    timingRules.steps = found.steps;
    for (const [i, line] of present.entries()) timing.values[line] = found.lags[i];
  };

  retune(0.002);
  if (isExact) restep();
  retime(envelopeError);
  retune(0.004);
  if (isExact) {
    retune(0.01);
    retimeFinely();
    // The picture beside a sync pulls its envelope, and a step that was only that has now shrunk to nothing.
    const stepAt = (line: number): number => timing.values[line] - timing.smooth[line];
    const real = timingRules.steps.filter((line) => Math.abs(stepAt(line) - stepAt(line - 1)) > NO_STEP_SECONDS);
    if (real.length < timingRules.steps.length) {
      timingRules.steps = real;
      retimeFinely();
    }
    retune(0.01);
  }

  const [first, last] = [present[0], present[present.length - 1]];
  return {
    lines: rough.map(({ present }, line) => ({
      syncSeconds: grid(line) + timing.values[line],
      syncHz: tuning[clamp(line, first, last)],
      present,
    })),
    periodSeconds: periodSeconds + (timing.smooth[last] - timing.smooth[first]) / (last - first),
  };
}
