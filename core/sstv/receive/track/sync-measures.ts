/** What one sync pulse says about timing and tuning. Each gives a correction, and a weight for fitting it. */
import { type Mode, syncOf } from "../../mode.ts";
import type { Heard } from "../heard.ts";
import { type Phasor, phasorOf, powerIn, strongestWindow, turnAcross, turnBetween } from "../tone-meter.ts";

export interface Measure {
  error: number;
  weight: number;
}

/** A mode's sync pulse, in seconds, and the fixed tone that follows it if there is one. */
export interface PulseShape {
  seconds: number;
  porch?: { seconds: number; aboveHz: number };
}

/** Receiver filters smear a pulse's edges by about this much. */
const EDGE_SECONDS = 0.0005;
const NEAR_SECONDS = 0.0025;
/** As far as the sync path lags behind a loss that it takes for slipping. */
export const FAR_SECONDS = 0.013;

export function pulseShapeOf(mode: Mode, clockRatio: number): PulseShape {
  const line = mode.cycle[0];
  const next = line[line.findIndex(({ kind }) => kind === "sync") + 1];
  const porch = next.kind === "tone" ? { seconds: next.ms / 1000, aboveHz: next.hz - mode.band.syncHz } : undefined;
  return { seconds: ((syncOf(mode)?.ms ?? 0) * clockRatio) / 1000, porch };
}

const asMeasure = (turn: Phasor, perTurn: number): Measure => ({
  error: (Math.atan2(turn.im, turn.re) / (2 * Math.PI)) * perTurn,
  weight: Math.sqrt(powerIn(turn)),
});

/** In hertz, from the phase gained between parts of the pulse. Shorter parts reach further but are noisier. */
export function tuningError(heard: Heard, pulse: PulseShape, start: number, hz: number, longestPart: number): Measure {
  const inside = pulse.seconds - 2 * EDGE_SECONDS;
  const parts = Math.max(2, Math.round(inside / longestPart));
  return asMeasure(turnAcross(heard, hz, start + EDGE_SECONDS, inside, parts), parts / inside);
}

/** In seconds, from where a window of the pulse's length gathers most. Good to a few tenths of a millisecond. */
export function envelopeError(
  heard: Heard,
  pulse: PulseShape,
  start: number,
  hz: number,
  reachSeconds = NEAR_SECONDS,
): Measure {
  const { shiftSeconds, power } = strongestWindow(heard, hz, start, pulse.seconds, reachSeconds);
  return { error: shiftSeconds, weight: power };
}

/**
 * In seconds, from the phase between sync and porch: the two tones share a phase at the instant the one becomes the
 * other. Ten times finer than the envelope, and the picture beside the pulse does not pull it.
 */
export function edgeError(heard: Heard, pulse: PulseShape, start: number, hz: number): Measure {
  if (!pulse.porch) return { error: 0, weight: 0 };
  const edge = start + pulse.seconds;
  const before = Math.min(pulse.seconds - EDGE_SECONDS, 0.007);
  const guard = Math.min(pulse.porch.seconds / 5, 0.0003);
  const sync = phasorOf(heard, hz, edge - before, before - guard, edge);
  const porch = phasorOf(heard, hz + pulse.porch.aboveHz, edge + guard, pulse.porch.seconds - 2 * guard, edge);
  return asMeasure(turnBetween(sync, porch), -1 / pulse.porch.aboveHz);
}
