import { bestComb } from "../../../dsp/fold.ts";
import { best, clamp } from "../../../dsp/statistics.ts";
import { Tape } from "../../../dsp/tape.ts";
import { type Mode, syncOf } from "../../mode.ts";
import { type Heard, heardUntilSeconds } from "../heard.ts";
import { EVIDENCE_LAG_MS, pulseEvidence } from "../pulse-evidence.ts";
import { identify, type Lock, linePeriodsMs, type PulseTrain } from "./identify.ts";

const STEP_MS = 2;
const OFFSETS_HZ = [-250, -150, -50, 50, 150, 250];
/** Pulse lengths that between them suit every mode, and how many lines bring each out of the noise at −5 dB. */
const PULSES = [
  { ms: 5, rows: 36 },
  { ms: 9, rows: 26 },
  { ms: 20, rows: 18 },
];
/** No one crash or click may count for more than this, so that a lock always takes several lines. */
const MOST_PER_PULSE = 4.5;
/** In standard deviations. Noise seldom reaches it, and `identify` has still to agree. */
const LOCK_SCORE = 8;
/** Once one train is that plain, any with this share of its score may be the real sync. */
const RIVAL_SHARE = 0.7;
const KEPT_MS = 50_000;
/** Between looks. Fax and APT have a rhythm too, and after one that is not SSTV the search rests longer. */
const REST_MS = { usual: 1000, misled: 4000 };

interface Channel {
  hz: number;
  pulseMs: number;
  evidence: Tape;
}

interface Hypothesis {
  mode: Mode;
  rows: number;
  channels: Channel[];
  dueMs: number;
}

/** The RMS of the busiest quarter. */
function scatterOf(evidence: Float32Array): number {
  const quarter = evidence.length >> 2;
  let most = 0;
  for (let first = 0; first < 4 * quarter; first += quarter) {
    let squares = 0;
    for (let i = first; i < first + quarter; i += 5) squares += evidence[i] * evidence[i];
    most = Math.max(most, (5 * squares) / quarter);
  }
  return Math.sqrt(most);
}

/** Finds a picture by its line syncs alone, by folding many lines at every mode's period, clock error and tuning. */
export class SyncSearch {
  readonly #modes: readonly Mode[];
  readonly #channels = new Map<string, Channel>();
  readonly #hypotheses: Hypothesis[] = [];
  readonly #fromMs: number;
  #untilMs: number;
  #restUntilMs = 0;

  /** Nothing before `fromSeconds` counts. */
  constructor(modes: readonly Mode[], fromSeconds: number) {
    this.#modes = modes;
    this.#fromMs = this.#untilMs = Math.ceil(fromSeconds * 1000);
    const seen = new Set<string>();
    for (const mode of modes) {
      const sync = syncOf(mode);
      if (!sync) continue;
      const pulse = best(PULSES, ({ ms }) => -Math.abs(Math.log(ms / sync.ms)));
      const key = `${mode.band.syncHz} ${pulse.ms} ${linePeriodsMs(mode).longest.toFixed(0)}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const channels = OFFSETS_HZ.map((offsetHz) => this.#channel(mode.band.syncHz + offsetHz, pulse.ms));
      this.#hypotheses.push({ mode, rows: pulse.rows, channels, dueMs: 0 });
    }
  }

  /** Looks at the modes that are due, or with `everyMode` at all of them. */
  scan(heard: Heard, everyMode = false): Lock | undefined {
    if (!everyMode && heardUntilSeconds(heard) * 1000 < this.#restUntilMs) return undefined;
    this.#gather(heard);
    this.#restUntilMs = this.#untilMs + REST_MS.usual;
    const due = this.#hypotheses.filter(({ dueMs }) => everyMode || dueMs <= this.#untilMs);
    const trains = due.flatMap((hypothesis) => this.#trainsOf(hypothesis));
    if (!trains.some(({ score }) => score >= LOCK_SCORE)) return undefined;
    // Upright edges in a picture repeat at the line rate too, but its sync is the lowest of its tones.
    const rivals = this.#hypotheses.filter((other) => !due.includes(other)).flatMap((other) => this.#trainsOf(other));
    const all = [...trains, ...rivals];
    const top = Math.max(...all.map(({ score }) => score));
    const ranked = all
      .filter(({ score }) => score > RIVAL_SHARE * top)
      .sort((a, b) => a.hz - b.hz || b.score - a.score)
      .filter((train, i, list) => train.hz !== list[i - 1]?.hz);
    for (const train of ranked) {
      const lock = identify(heard, train, this.#modes);
      if (lock) return lock;
    }
    this.#restUntilMs = this.#untilMs + REST_MS.misled;
    return undefined;
  }

  #channel(hz: number, pulseMs: number): Channel {
    const channel = this.#channels.get(`${hz} ${pulseMs}`) ?? { hz, pulseMs, evidence: new Tape() };
    this.#channels.set(`${hz} ${pulseMs}`, channel);
    return channel;
  }

  #gather(heard: Heard): void {
    const readyMs = heardUntilSeconds(heard) * 1000 - EVIDENCE_LAG_MS - PULSES[2].ms;
    const steps = Math.floor((readyMs - this.#untilMs) / STEP_MS);
    if (steps <= 0) return;
    const coarse = new Float32Array(steps);
    for (const { hz, pulseMs, evidence } of this.#channels.values()) {
      const fine = pulseEvidence(heard, hz, pulseMs, this.#untilMs, this.#untilMs + steps * STEP_MS);
      for (let i = 0; i < steps; i++)
        coarse[i] = clamp((fine[2 * i] + fine[2 * i + 1]) / 2, -MOST_PER_PULSE, MOST_PER_PULSE);
      evidence.append(coarse);
      evidence.forgetBefore(evidence.end - KEPT_MS / STEP_MS);
    }
    this.#untilMs += steps * STEP_MS;
  }

  #trainsOf(hypothesis: Hypothesis): (PulseTrain & { score: number })[] {
    const { shortest, longest } = linePeriodsMs(hypothesis.mode);
    const rows = Math.min(hypothesis.rows, Math.ceil((this.#untilMs - this.#fromMs) / shortest));
    hypothesis.dueMs = this.#untilMs + Math.max(2000, (hypothesis.rows * longest) / 4);
    if (rows < 6) return [];
    return hypothesis.channels.flatMap(({ hz, pulseMs, evidence }) => {
      const periods = {
        shortest: shortest / STEP_MS,
        longest: longest / STEP_MS,
        step: (0.7 * pulseMs) / STEP_MS / rows,
      };
      // Teletype and speech scatter the evidence far more than noise does, and line up by chance.
      const scatter = Math.max(1, scatterOf(evidence.samples.subarray(-Math.ceil(rows * periods.longest))));
      if (MOST_PER_PULSE * rows < RIVAL_SHARE * LOCK_SCORE * scatter * Math.sqrt(hypothesis.rows)) return [];
      const comb = bestComb(evidence.samples, periods, rows);
      const score = comb.sum / Math.sqrt(hypothesis.rows) / scatter;
      if (score < RIVAL_SHARE * LOCK_SCORE) return [];
      const lastMs = this.#fromMs + (evidence.start + comb.last) * STEP_MS;
      return [{ hz, pulseMs, lastMs, periodMs: comb.period * STEP_MS, rows, score }];
    });
  }
}
