import { bestComb } from "../../../dsp/fold.ts";
import { clamp, indexOfMax } from "../../../dsp/statistics.ts";
import { Tape } from "../../../dsp/tape.ts";
import { isFreeRunning, lineMs, syncOf } from "../../mode.ts";
import { isWithin, linePeriodsMs, USUAL, WIDE } from "../detect/reach.ts";
import { heardLines, timedMode } from "../framing.ts";
import { type Heard, heardUntilSeconds, meanPower } from "../heard.ts";
import { linePowers, tiltOf } from "../line-power.ts";
import { EVIDENCE_LAG_MS, pulseEvidence } from "../pulse-evidence.ts";
import { levelled } from "./levelled.ts";
import { fitLines, type RoughLine } from "./line-fit.ts";
import { withStalls, withTurnsKept } from "./recount.ts";
import { type PathRow, syncPath, withoutSilences } from "./sync-path.ts";
import { lineAt, type Seed, seedTracking, type Tracker, type Tracking } from "./tracker.ts";

/** With this many lines heard, their fit knows the period better than a fresh search. */
const LINES_TO_TRUST = 32;
const SEARCHED_ROWS = 48;
const BELIEVABLE_SCORE = 6.5;
/** A clock beyond the usual reach is looked for in a few rows, and must gather this much, and more than any usual one. */
const FAR_CLOCK = { rows: 10, score: 9, gain: 1.3 };
/** Audio is lost far more often than gained, so a jump of up to this share of a line counts as a loss. */
const LONGEST_LOSS = 0.75;

/** Follows a mode that has line syncs. */
export class SyncTracker implements Tracker {
  readonly #seed: Seed;
  readonly #sync: { startMs: number; ms: number };
  readonly #fromMs: number;
  readonly #evidence = new Tape();
  #tracking: Tracking;

  constructor(seed: Seed) {
    this.#seed = seed;
    this.#sync = syncOf(seed.mode) ?? { startMs: 0, ms: 0 };
    this.#fromMs = Math.floor(seed.firstLineSeconds * 1000 + this.#sync.startMs - seed.periodSeconds * 550);
    this.#tracking = seedTracking(seed);
  }

  follow(heard: Heard, untilSeconds: number, isExact: boolean): Tracking {
    const { mode, firstLineSeconds, anchored } = this.#seed;
    this.#gather(heard);
    const evidence = this.#evidence.samples.subarray(0, Math.max(0, Math.floor(untilSeconds * 1000 - this.#fromMs)));
    const periodMs = this.#periodMs(evidence);
    const originMs = firstLineSeconds * 1000 + this.#syncLagMs(periodMs) - periodMs / 2 - this.#fromMs;
    const path = withoutSilences(syncPath(evidence, originMs, periodMs, anchored), evidence, periodMs, (atMs) => {
      const seconds = (this.#fromMs + atMs) / 1000;
      return meanPower(heard, seconds, seconds + 0.04);
    });
    if (path.length === 0) return this.#tracking;
    const { lines, periodSeconds } = fitLines(
      this.#forSyncs(heard),
      mode,
      this.#roughLines(path, periodMs),
      periodMs / 1000,
      isExact,
    );
    const { shortest, longest } = linePeriodsMs(mode, WIDE);
    const fitted = {
      lines: lines.map(({ syncSeconds, syncHz, present }) => ({
        startSeconds: syncSeconds - this.#syncLagMs(periodSeconds * 1000) / 1000,
        syncOffsetHz: syncHz - mode.band.syncHz,
        present,
      })),
      periodSeconds: clamp(periodSeconds, shortest / 1000, longest / 1000),
    };
    const counted = withStalls(heard, mode, fitted);
    this.#tracking = isExact ? withTurnsKept(heard, mode, counted, periodMs / lineMs(mode)) : counted;
    return this.#tracking;
  }

  /** What the syncs are timed on. */
  #forSyncs(heard: Heard): Heard {
    const { mode } = this.#seed;
    const { lines } = this.#tracking;
    const recent = heardLines(timedMode(mode, this.#tracking), this.#tracking, 0, lines.length).filter(
      ({ faded }) => !faded,
    );
    const tilt = tiltOf(
      linePowers(
        heard,
        mode,
        recent.filter((_, i) => i % Math.ceil(recent.length / 24) === 0),
      ),
    );
    return tilt > 1
      ? levelled(heard, mode.band.syncHz + lines[lines.length - 1].syncOffsetHz, 1 / Math.sqrt(tilt))
      : heard;
  }

  #syncLagMs(periodMs: number): number {
    return (this.#sync.startMs * periodMs) / lineMs(this.#seed.mode);
  }

  #gather(heard: Heard): void {
    const { lines } = this.#tracking;
    const hz = this.#seed.mode.band.syncHz + lines[lines.length - 1].syncOffsetHz;
    const readyMs = Math.floor(heardUntilSeconds(heard) * 1000 - this.#sync.ms - EVIDENCE_LAG_MS);
    this.#evidence.append(pulseEvidence(heard, hz, this.#sync.ms, this.#fromMs + this.#evidence.end, readyMs));
  }

  #periodMs(evidence: Float32Array): number {
    const knownMs = this.#tracking.periodSeconds * 1000;
    if (this.#tracking.lines.filter(({ present }) => present).length >= LINES_TO_TRUST) return knownMs;
    const combOf = (periods: { shortest: number; longest: number }, mostRows: number) => {
      const rows = Math.min(mostRows, Math.ceil(evidence.length / periods.shortest));
      if (rows < 3) return { period: knownMs, score: 0 };
      const { period, sum } = bestComb(evidence, { ...periods, step: 0.7 / rows }, rows);
      return { period, score: sum / Math.sqrt(rows) };
    };
    const near = (periodMs: number) => ({ shortest: 0.995 * periodMs, longest: 1.005 * periodMs });
    const { mode, periodSeconds } = this.#seed;
    let periods = isFreeRunning(mode) ? near(1000 * periodSeconds) : linePeriodsMs(mode, USUAL);
    if (!isFreeRunning(mode)) {
      const usual = combOf(linePeriodsMs(mode, USUAL), FAR_CLOCK.rows);
      const needed = Math.max(FAR_CLOCK.score, FAR_CLOCK.gain * usual.score);
      // Beside plain syncs on a usual clock, not even the strongest pulse in every row would do.
      const mayBeFar = Math.sqrt(FAR_CLOCK.rows) * evidence[indexOfMax(evidence)] > needed;
      const wide = mayBeFar ? combOf(linePeriodsMs(mode, WIDE), FAR_CLOCK.rows) : usual;
      if (wide.score > needed) periods = near(wide.period);
      else if (!isWithin(USUAL, mode, 0, knownMs) && usual.score < BELIEVABLE_SCORE) periods = near(knownMs);
    }
    const { period, score } = combOf(periods, SEARCHED_ROWS);
    return score > BELIEVABLE_SCORE ? period : knownMs;
  }

  /** One entry for each line. After a jump across the edge of the rows, a row has skipped or repeated a line. */
  #roughLines(path: PathRow[], periodMs: number): RoughLine[] {
    const lines: RoughLine[] = [];
    const add = (atMs: number, present: boolean): void => {
      const syncHz = this.#seed.mode.band.syncHz + lineAt(this.#tracking, lines.length).syncOffsetHz;
      lines.push({ syncSeconds: (this.#fromMs + atMs) / 1000, syncHz, present });
    };
    path.forEach(({ atMs, present }, row) => {
      const passed = row === 0 ? 1 : Math.floor((atMs - path[row - 1].atMs) / periodMs + LONGEST_LOSS);
      if (passed > 1) add(atMs - periodMs, false);
      if (passed > 0) add(atMs, present);
    });
    return lines;
  }
}
