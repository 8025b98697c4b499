/** The quick path: a discriminator whose bandwidth suits the SNR. */
import { AnalyticFilter } from "../../../dsp/analytic.ts";
import { gaussianTaps } from "../../../dsp/fir.ts";
import { signalKernels } from "../../../dsp/kernels/signal.generated.ts";
import { clamp } from "../../../dsp/statistics.ts";
import { layoutOf } from "../../layout.ts";
import { lineMs, type Mode } from "../../mode.ts";
import type { Planes } from "../../planes.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { RECORDING_RATE_HZ } from "../reception.ts";
import { type HeardLine, heardHz } from "../track/track.ts";

const MARGIN_SAMPLES = 32;
const FILTER_STEP_HZ = 100;
const filters = new Map<number, AnalyticFilter>();

function bandFilter(centreHz: number, halfWidthHz: number): AnalyticFilter {
  const lowHz = Math.round(Math.max(400, centreHz - halfWidthHz) / FILTER_STEP_HZ) * FILTER_STEP_HZ;
  const highHz = Math.round((centreHz + halfWidthHz) / FILTER_STEP_HZ) * FILTER_STEP_HZ;
  const key = lowHz * RECORDING_RATE_HZ + highHz;
  const filter =
    filters.get(key) ??
    new AnalyticFilter(lowHz / RECORDING_RATE_HZ, highHz / RECORDING_RATE_HZ, 1100 / RECORDING_RATE_HZ);
  filters.set(key, filter);
  return filter;
}

/** Some audio at `RECORDING_RATE_HZ`, and the time of its first sample. */
export interface Audio {
  samples: Float32Array;
  startSeconds: number;
}

/** Writes one line's scans into the planes. `onWaveform` is given the line's frequency, as sent, from start to end. */
export function demodulateLine(
  audio: Audio,
  mode: Mode,
  line: HeardLine,
  snrDb: number,
  planes: Planes,
  onWaveform?: (hz: Float32Array) => void,
): void {
  const { blackHz, whiteHz } = mode.band;
  const swingHz = whiteHz - blackHz;
  const middleHz = (blackHz + whiteHz) / 2;
  // Narrow enough to stay above the FM threshold; then smoothed until detail and noise balance.
  const halfWidthHz = swingHz / 2 + clamp(200 * 10 ** (snrDb / 32), 180, 1500);
  const smoothingMs = Math.min(2.2, 1.25 * (800 / swingHz) ** 0.55 * 10 ** (-snrDb / 19));

  const samplesPerMs = (HEARD_RATE_HZ / 1000) * line.clockRatio;
  const start = (line.startSeconds - audio.startSeconds) * HEARD_RATE_HZ;
  const first = Math.floor(start) - MARGIN_SAMPLES;
  const length = Math.ceil(lineMs(mode) * samplesPerMs);
  const centreHz = heardHz(middleHz, line);
  const count = length + 2 * MARGIN_SAMPLES - 1;
  const smoothing = gaussianTaps(smoothingMs * samplesPerMs);
  const reach = smoothing.length >> 1;

  const { re, im } = bandFilter(centreHz, halfWidthHz).beginKernels(audio.samples, 2 * first, 2, count + 1);
  const kernels = signalKernels;
  const { run } = kernels;
  const raw = kernels.reserve((count + 2 * reach) * 4);
  const steps = kernels.reserve(count * 4);
  const turns = kernels.reserve(count * 8);
  const levels = kernels.reserve(mode.width * 4);
  run.phaseSteps(re, im, centreHz / HEARD_RATE_HZ, raw + 4 * reach, count);
  kernels
    .floats(raw, count + 2 * reach)
    .fill(0, 0, reach)
    .fill(0, reach + count);
  run.correlate(raw, kernels.put(smoothing), smoothing.length, steps, count);
  run.accumulate(steps, turns, count);

  const hzPerStep = HEARD_RATE_HZ * line.toneRatio;
  for (const { segment, startMs, plane, row } of layoutOf(mode)[line.line]) {
    if (segment.kind !== "scan") continue;
    const pixelSamples = (segment.ms * samplesPerMs) / mode.width;
    const levelsPerTurn = (255 * hzPerStep) / swingHz / pixelSamples;
    const from = start - first + startMs * samplesPerMs;
    run.sumSpans(steps, turns, from, pixelSamples, 127.5, levelsPerTurn, levels, mode.width);
    planes[plane].levels.set(kernels.floats(levels, mode.width), row * mode.width);
  }
  onWaveform?.(kernels.floats(steps + 4 * MARGIN_SAMPLES, length).map((step) => middleHz + step * hzPerStep));
}
