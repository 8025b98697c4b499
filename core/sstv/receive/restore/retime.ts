/**
 * Echoes of the picture pull at the syncs that the tracker timed. With the echoes undone, they are timed again.
 */
import { type ComplexSignal, oscillation } from "../../../dsp/complex.ts";
import { median, valueAt } from "../../../dsp/statistics.ts";
import { lineMs, syncOf } from "../../mode.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { fitCurve } from "../track/curve.ts";
import { edgeError, pulseShapeOf } from "../track/sync-measures.ts";
import { heardHz } from "../track/track.ts";
import { STRETCH_SAMPLES } from "./advance.ts";
import type { Timeline } from "./timeline.ts";

const LINES_ALIKE = 12;
const TOLERANCE_SECONDS = 40e-6;
/** More than this is no echo's doing: the porch is not the tone that the mode says. */
const MOST_SECONDS = 0.0006;

/**
 * How many samples late each stretch of the signal is, beside the model whose phase is `turns`. Unless the track `mayBend`,
 * only its place and its slant are put right.
 */
export function lateBySyncs(
  signal: ComplexSignal,
  turns: Float32Array,
  { mode, lines }: Timeline,
  mayBend: boolean,
): ((stretch: number) => number) | undefined {
  const sync = syncOf(mode);
  if (!sync || lines.length < 2 * LINES_ALIKE) return undefined;
  const [{ startSeconds: firstSeconds, clockRatio }] = lines;
  const pulse = pulseShapeOf(mode, clockRatio);
  const model = oscillation(turns);
  const measures = lines.map((line) => {
    const start = line.startSeconds + (sync.startMs * clockRatio) / 1000;
    const [heard, modelled] = [signal, model].map((each) =>
      edgeError({ ...each, start: 0 }, pulse, start, heardHz(mode.band.syncHz, line)),
    );
    return { error: heard.error - modelled.error, weight: line.faded ? 0 : heard.weight };
  });
  const most = 2 * median(measures.map(({ weight }) => weight)) + 1e-30;
  const weights = Float64Array.from(measures, ({ weight }) => Math.min(1, weight / most) + 1e-6);
  const lineSeconds = (lineMs(mode) * clockRatio) / 1000;
  const lags = lines.map(({ startSeconds }, i) => (mayBend ? startSeconds - firstSeconds - i * lineSeconds : 0));
  const rules = {
    steps: [],
    slopes: true,
    linesAlike: mayBend ? LINES_ALIKE : lines.length,
    tolerance: TOLERANCE_SECONDS,
  };
  const measured = Float64Array.from(lags, (lag, i) => lag + measures[i].error);
  const lateSeconds = fitCurve(measured, weights, rules).values.map((lag, i) => lag - lags[i]);
  if (lateSeconds.some((seconds) => Math.abs(seconds) > MOST_SECONDS)) return undefined;
  const late = Float32Array.from(lateSeconds, (seconds) => seconds * HEARD_RATE_HZ);
  return (stretch) => valueAt(late, ((stretch * STRETCH_SAMPLES) / HEARD_RATE_HZ - firstSeconds) / lineSeconds - 0.5);
}
