import { centred, fitLine, median } from "../../dsp/statistics.ts";

const STRIDES = [1, 2, 3, 5];
const TIGHT_PULSES = 12;
/** As shares of a line: how far a pulse may stray and still count, and how far they do in a good fit. */
const STRAY = { allowed: 0.003, tight: 0.0007 };

/**
 * The period of a train of phasing pulses and the time of its last, undisturbed by false pulses and by audio that
 * was lost part of the way through.
 */
export function fitPulses(pulses: number[], nominalSeconds: number) {
  const periods = STRIDES.flatMap((stride) =>
    pulses.slice(stride).map((at, index) => (at - pulses[index]) / Math.round((at - pulses[index]) / nominalSeconds)),
  );
  const period = median(periods.filter(Number.isFinite));
  const last = pulses[pulses.length - 1];
  const anchor = last + median(pulses.slice(-5).map((at) => centred(at - last, period)));
  const kept = pulses.filter(
    (at) => Math.abs(centred(at - anchor, period)) < STRAY.allowed * period + 1e-4 * (last - at),
  );
  const lines = kept.map((at) => Math.round((at - anchor) / period));
  if (kept.length < TIGHT_PULSES) return { periodSeconds: period, lastSeconds: anchor, tight: false };
  const { slope, intercept } = fitLine(lines, kept);
  const stray = median(kept.map((at, index) => Math.abs(at - intercept - slope * lines[index])));
  const lastSeconds = intercept + slope * lines[lines.length - 1];
  return { periodSeconds: slope, lastSeconds, tight: stray < STRAY.tight * period };
}
