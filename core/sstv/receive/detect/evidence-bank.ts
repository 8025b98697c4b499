import { range } from "../../../dsp/statistics.ts";
import { Tape } from "../../../dsp/tape.ts";
import { type Heard, heardUntilSeconds } from "../heard.ts";
import { EVIDENCE_LAG_MS, evidenceByLength } from "../pulse-evidence.ts";

export const STEP_MS = 2;
/** Pulse lengths that between them suit every mode. */
export const PULSES_MS = [5, 9, 20];
/** No one crash or click may count for more than this, so that a lock always takes several lines. */
export const MOST_PER_PULSE = 4.5;
/** Noise reaches this a few times a minute, and a sync at about 0 dB. */
const PLAIN_PULSE = 5.5;
/** Wherever a sync may be, on either sideband. */
const TONES_HZ = range(20).map((step) => 750 + 100 * step);
const KEPT_MS = 50_000;

export interface Channel {
  hz: number;
  pulseMs: number;
  /** One value for every `STEP_MS`. */
  evidence: Tape;
  /** When pulses stood plainly above the noise. */
  plainMs: number[];
}

/** The recent evidence of pulses of every length, at every tone. */
export class EvidenceBank {
  readonly fromMs: number;
  untilMs: number;
  readonly #tones = TONES_HZ.map((hz) =>
    PULSES_MS.map((pulseMs): Channel => ({ hz, pulseMs, evidence: new Tape(), plainMs: [] })),
  );

  constructor(fromSeconds: number) {
    this.fromMs = this.untilMs = Math.ceil(fromSeconds * 1000);
  }

  channelsFor(pulseMs: number): Channel[] {
    return this.#tones.map((channels) => channels[PULSES_MS.indexOf(pulseMs)]);
  }

  gather(heard: Heard): void {
    const readyMs = heardUntilSeconds(heard) * 1000 - EVIDENCE_LAG_MS - Math.max(...PULSES_MS);
    const steps = Math.floor((readyMs - this.untilMs) / STEP_MS);
    if (steps <= 0) return;
    const toMs = this.untilMs + steps * STEP_MS;
    for (const channels of this.#tones) {
      const fine = evidenceByLength(heard, channels[0].hz, PULSES_MS, this.untilMs, toMs);
      for (const [i, channel] of channels.entries()) this.#keep(channel, fine[i]);
    }
    this.untilMs = toMs;
  }

  #keep({ evidence, plainMs, pulseMs }: Channel, fine: Float32Array): void {
    const coarse = evidence.extend(fine.length / STEP_MS);
    for (let i = 0; i < coarse.length; i++) {
      const value = (fine[2 * i] + fine[2 * i + 1]) / 2;
      coarse[i] = Math.min(MOST_PER_PULSE, Math.max(-MOST_PER_PULSE, value));
      if (value < PLAIN_PULSE) continue;
      const atMs = this.untilMs + i * STEP_MS;
      if (!(atMs < plainMs[plainMs.length - 1] + 2 * pulseMs)) plainMs.push(atMs);
    }
    evidence.forgetBefore(evidence.end - KEPT_MS / STEP_MS);
    while (plainMs[0] < this.untilMs - KEPT_MS) plainMs.shift();
  }
}
