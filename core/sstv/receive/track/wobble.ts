/** Some receivers resample their audio unevenly, so that lines wander by a few pixels within seconds. */
import { phaseSteps, signalPart } from "../../../dsp/complex.ts";
import { filtered, gaussianTaps } from "../../../dsp/fir.ts";
import { mean, median, range, valueAt } from "../../../dsp/statistics.ts";
import { lineMs, type Mode, syncOf } from "../../mode.ts";
import { HEARD_RATE_HZ, type Heard } from "../heard.ts";
import { edgeError, pulseShapeOf } from "./sync-measures.ts";
import { type HeardLine, heardHz } from "./track.ts";

const SMALLEST_WOBBLE_SECONDS = 30e-6;
const COMPARED_PAIRS = 40;
const NEIGHBOURS = gaussianTaps(0.9);
const DETAIL = gaussianTaps(2);
/** The lines must agree this much better for the wobble to be believed. */
const BETTER = 0.985;

/** Each line's timing error by its own sync, and the same steadied by its nearest neighbours. */
function wobbleOf(heard: Heard, mode: Mode, lines: HeardLine[]): { raw: number[]; steady: Float32Array } {
  const pulse = pulseShapeOf(mode, lines[0].clockRatio);
  const syncSeconds = ((syncOf(mode)?.startMs ?? 0) * lines[0].clockRatio) / 1000;
  const measures = lines.map((line) =>
    edgeError(heard, pulse, line.startSeconds + syncSeconds, heardHz(mode.band.syncHz, line)),
  );
  const raw = measures.map(({ error }) => error);
  // A line that disagrees with those around it was hit by noise.
  const weights = Float32Array.from(lines, ({ faded }, i) => {
    const gap = raw[i] - median(raw.slice(Math.max(0, i - 2), i + 3));
    return faded ? 0 : 1 / (1 + (gap / 0.0002) ** 2);
  });
  const totals = filtered(weights, NEIGHBOURS);
  const sums = filtered(
    weights.map((weight, i) => weight * raw[i]),
    NEIGHBOURS,
  );
  return { raw, steady: sums.map((value, i) => value / (totals[i] + 0.03)) };
}

/** How unlike two lines are, from start to end. */
function mismatch(heard: Heard, mode: Mode, lines: HeardLine[], pair: number[]): number {
  const length = Math.floor((lineMs(mode) * HEARD_RATE_HZ) / 1000) - 8;
  const [upper, lower] = pair.map((line) => {
    const start = lines[line].startSeconds * HEARD_RATE_HZ - heard.start;
    const first = Math.max(0, Math.floor(start));
    const stretch = (lines[line + 1].startSeconds - lines[line].startSeconds) / (lineMs(mode) / 1000);
    const steps = filtered(phaseSteps(signalPart(heard, first, first + 1.02 * length + 12), 0.3), DETAIL);
    return (at: number): number => valueAt(steps, start - first + at * stretch);
  });
  let total = 0;
  for (let at = 8; at < length; at += 2) total += Math.abs(upper(at) - lower(at));
  return total;
}

/**
 * The lines, each moved to its own sync, if the syncs wander smoothly and the picture bears them out. Echoes move a
 * sync's phase without moving the picture, so the syncs alone are not enough.
 */
export function withWobble(heard: Heard, mode: Mode, lines: HeardLine[]): HeardLine[] {
  const gap = mode.cycle.length;
  if (lines.length < 24 || !syncOf(mode) || !pulseShapeOf(mode, 1).porch) return lines;
  const { raw, steady } = wobbleOf(heard, mode, lines);
  const jitter = median(raw.slice(2).map((error, i) => Math.abs(error - 2 * raw[i + 1] + raw[i]))) / Math.sqrt(6);
  if (median(raw.map(Math.abs)) < Math.max(1.6 * jitter, SMALLEST_WOBBLE_SECONDS)) return lines;

  const moved = (from: HeardLine[], by: Float32Array): HeardLine[] =>
    from.map((line, i) => ({ ...line, startSeconds: line.startSeconds + by[i] }));
  const once = moved(lines, steady);
  const wobbly = moved(once, wobbleOf(heard, mode, once).steady);
  const change = (line: number): number => Math.abs(steady[line + gap] - steady[line]);
  const pairs = range(lines.length - gap - 1)
    .sort((a, b) => change(b) - change(a))
    .slice(0, COMPARED_PAIRS)
    .map((line) => [line, line + gap]);
  const gains = pairs.map((pair) => mismatch(heard, mode, wobbly, pair) / mismatch(heard, mode, lines, pair));
  return mean(gains) < BETTER ? wobbly : lines;
}
