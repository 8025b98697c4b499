/** Decides whether a train of pulses is a picture's line sync, and of which mode. */
import { bestComb } from "../../../dsp/fold.ts";
import { around, best, clamp, mean, range, sum } from "../../../dsp/statistics.ts";
import { isFreeRunning, lineMs, type Mode, syncOf } from "../../mode.ts";
import type { Heard } from "../heard.ts";
import { linePhase } from "../line-phase.ts";
import { PULSE_WINDOW_MS, pulseEvidence } from "../pulse-evidence.ts";
import { phasorOf, powerIn } from "../tone-meter.ts";

const CLOCK_TOLERANCE = 0.0115;
const FREE_LINES_PER_SECOND = { slowest: 11.8, fastest: 20.3 };
/** At 300 Hz, black would pass for sync. */
export const MOST_OFFSET_HZ = 278;
const FEWEST_PULSES = 6;
/** Of two modes with one line period, the later listed must fit the pulse this much better, in nats. */
const LATER_MODE_DOUBT = 0.15;
const SHORTEST_PERIOD_MS = 15;

export interface PulseTrain {
  hz: number;
  pulseMs: number;
  lastMs: number;
  periodMs: number;
  rows: number;
}

export interface Lock {
  mode: Mode;
  /** The start of one of its sync pulses. */
  syncSeconds: number;
  periodMs: number;
  offsetHz: number;
}

export const linePeriodsMs = (mode: Mode): { shortest: number; longest: number } =>
  isFreeRunning(mode)
    ? { shortest: 1000 / FREE_LINES_PER_SECOND.fastest, longest: 1000 / FREE_LINES_PER_SECOND.slowest }
    : { shortest: lineMs(mode) * (1 - CLOCK_TOLERANCE), longest: lineMs(mode) * (1 + CLOCK_TOLERANCE) };

const powerAt = (heard: Heard, hz: number, startsMs: number[], ms: number): number =>
  mean(startsMs.map((startMs) => powerIn(phasorOf(heard, hz, startMs / 1000, ms / 1000))));

/** The stretch of the train in which pulses were really there. */
function activeSpan(heard: Heard, { hz, pulseMs, lastMs, periodMs, rows }: PulseTrain): number[] {
  const startsMs = range(rows).map((row) => Math.round(lastMs - (rows - 1 - row) * periodMs));
  let span = { first: 0, end: 0, gain: 0 };
  let [first, gain] = [0, 0];
  startsMs.forEach((startMs, row) => {
    if (gain <= 0) [first, gain] = [row, 0];
    gain += clamp(mean(pulseEvidence(heard, hz, pulseMs, startMs, startMs + 2)), -2, 5) - 1;
    if (gain > span.gain) span = { first, end: row + 1, gain };
  });
  return startsMs.slice(span.first, span.end);
}

const hasCommonFactor = (a: number, b: number): boolean => (b === 0 ? a > 1 : hasCommonFactor(b, a % b));

/** A comb also catches pulses whose period is any simple fraction of its own. */
const PERIOD_RATIOS = range(4).flatMap((top) =>
  range(28).flatMap((bottom) => (hasCommonFactor(top + 1, bottom + 1) ? [] : [(top + 1) / (bottom + 1)])),
);

/** The pulses at the period that explains the span best: a multiple misses pulses, a fraction expects too many. */
function truePulses(heard: Heard, hz: number, train: PulseTrain, spanMs: number[]) {
  const { pulseMs } = train;
  const fromMs = spanMs[0] - pulseMs;
  const evidence = pulseEvidence(heard, hz, pulseMs, fromMs, spanMs[spanMs.length - 1] + pulseMs);
  const typical = mean(spanMs.map((startMs) => Math.max(evidence[startMs - fromMs], evidence[startMs - fromMs + 1])));
  const gains = evidence.map((value) => Math.min(value, 2.5 * typical) - typical / 2);
  const combs = PERIOD_RATIOS.map((ratio) => ratio * train.periodMs)
    .filter((periodMs) => periodMs > SHORTEST_PERIOD_MS && periodMs < gains.length / 2)
    .map((periodMs) => {
      const rows = Math.ceil(gains.length / periodMs);
      const doubtMs = (1.5 * pulseMs) / rows;
      return bestComb(gains, { shortest: periodMs - doubtMs, longest: periodMs + doubtMs, step: doubtMs / 8 }, rows);
    });
  const { last, period } = best(combs, (comb) => comb.sum);
  const count = Math.floor(last / period) + 1;
  return { periodMs: period, startsMs: range(count).map((row) => fromMs + last - (count - 1 - row) * period) };
}

/** A picture's carrier leaves the video band for each pulse. A beep or a click adds to whatever else is there. */
function videoYields(heard: Heard, { band }: Mode, offsetHz: number, centresMs: number[], periodMs: number): boolean {
  const ms = 4;
  const during = centresMs.map((centreMs) => centreMs - ms / 2);
  const between = during.slice(0, -1).flatMap((startMs) => [0.3, 0.5, 0.7].map((part) => startMs + part * periodMs));
  const rise = (hz: number): number =>
    powerAt(heard, hz + offsetHz, during, ms) - powerAt(heard, hz + offsetHz, between, ms);
  const steps = Math.ceil(((band.whiteHz - band.syncHz) * ms) / 1000);
  const videoFall = -sum(range(steps).map((step) => rise(band.syncHz + ((step + 1) * 1000) / ms)));
  const isAlone = rise(band.syncHz) > 0.55 * powerAt(heard, band.syncHz + offsetHz, during, ms);
  return isAlone && videoFall > 0.2 * rise(band.syncHz);
}

export function identify(heard: Heard, train: PulseTrain, modes: readonly Mode[]): Lock | undefined {
  const spanMs = activeSpan(heard, train);
  if (spanMs.length < FEWEST_PULSES) return undefined;
  const { pulseMs } = train;
  const middlesMs = spanMs.map((startMs) => startMs + 0.5 + (pulseMs - PULSE_WINDOW_MS) / 2);
  const hz = best(around(train.hz, 160, 8), (tried) => powerAt(heard, tried, middlesMs, PULSE_WINDOW_MS));
  const inBand = modes.filter((mode) => syncOf(mode) && Math.abs(hz - mode.band.syncHz) <= MOST_OFFSET_HZ);
  if (inBand.length === 0) return undefined;

  const { periodMs, startsMs } = truePulses(heard, hz, train, spanMs);
  if (startsMs.length < FEWEST_PULSES) return undefined;
  const readings = inBand
    .filter((mode) => periodMs >= linePeriodsMs(mode).shortest && periodMs <= linePeriodsMs(mode).longest)
    .map((mode, order) => {
      const sync = syncOf(mode) ?? { ms: 0, startMs: 0 };
      const shifted = (byMs: number): number[] => startsMs.map((startMs) => startMs + byMs);
      const energy = (byMs: number): number => sync.ms * powerAt(heard, hz, shifted(byMs), sync.ms);
      const syncsMs = shifted(best(around((pulseMs - sync.ms) / 2, 8, 1), energy));
      const lineStarts = syncsMs.map((syncMs) => (syncMs - sync.startMs) / 1000);
      const { contrast } = linePhase(heard, mode, lineStarts, hz - mode.band.syncHz, periodMs / lineMs(mode));
      // A headerless signal near 15 lines a second is far more often classic SSTV than B/W 8.
      const clockDoubt = isFreeRunning(mode) ? -0.2 : Math.abs(periodMs / lineMs(mode) - 1) * 40;
      const cycleSupport = mode.cycle.length > 1 ? clamp(contrast - 0.25, -0.25, 0.25) * 2 : 0;
      const fit = Math.log(energy(syncsMs[0] - startsMs[0])) + cycleSupport - clockDoubt - LATER_MODE_DOUBT * order;
      return { mode, syncsMs, centresMs: syncsMs.map((syncMs) => syncMs + sync.ms / 2), fit };
    });
  if (readings.length === 0) return undefined;
  const { mode, syncsMs, centresMs } = best(readings, ({ fit }) => fit);
  const offsetHz = hz - mode.band.syncHz;
  if (!videoYields(heard, mode, offsetHz, centresMs, periodMs)) return undefined;
  return { mode, syncSeconds: syncsMs[syncsMs.length - 1] / 1000, periodMs, offsetHz };
}
