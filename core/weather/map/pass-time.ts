import { DAY_MS, HOUR_MS } from "../../clock.ts";
import { centred } from "../../dsp/statistics.ts";

/** De-interleaving and a computer's clock account for less than this. */
const AGREEMENT_MS = 120_000;

/**
 * Meteor-M stamps its lines with the time of day, but in UTC or in Moscow time as the satellite has it. The station's
 * own clock supplies the date and the hour; the stamp, which is far more exact, the rest.
 */
export function firstLineMs(heardAtMs: number, onboardSeconds?: number): number {
  if (onboardSeconds === undefined) return heardAtMs;
  const correctionMs = centred(1000 * onboardSeconds - heardAtMs, HOUR_MS);
  return Math.abs(correctionMs) < AGREEMENT_MS ? heardAtMs + correctionMs : heardAtMs;
}

const MOSCOW_AHEAD_MS = 3 * HOUR_MS;

/** The time of day in UTC that a stamp means: if the satellite keeps UTC, and if it keeps Moscow time. */
export const stampReadingsMs = (onboardSeconds: number): [utc: number, moscow: number] => [
  1000 * onboardSeconds,
  (1000 * onboardSeconds + DAY_MS - MOSCOW_AHEAD_MS) % DAY_MS,
];
