/**
 * W9NTP's compatible colour: an ordinary 8-second frame carries Y, and I and Q ride below its sync on a 500 Hz
 * quadrature subcarrier. The chroma is blanked for 10 ms around each line sync, which leaves the reference alone there.
 */
import { valueAt } from "../dsp/statistics.ts";
import type { Picture } from "../picture.ts";
import { lineMs, type Mode, syncOf } from "./mode.ts";
import { durationMs, headerTones } from "./signalling.ts";

export const SUBCARRIER_HZ = 500;
export const GATE_MS = 10;
export const REFERENCES = ["continuous", "burst"] as const;
export type Reference = (typeof REFERENCES)[number];

/** Amplitudes, chosen so that the most saturated colour just reaches full scale. */
export const FM_LEVEL = 0.7;
export const REFERENCE_LEVEL = 0.1;
export const CHROMA_LEVEL = 0.3;

/** The smoothing that keeps the sidebands within 300 to 700 Hz, where an SSB filter passes them. */
export const SMOOTHING_MS = 5;
const BASEBAND_HZ = 4000;

export const hann = (fraction: number): number => 0.5 + 0.5 * Math.cos(2 * Math.PI * fraction);

/** Where the picture and the gate lie in a line, from the start of its sync. */
export function lineLayout(mode: Mode) {
  const syncMs = syncOf(mode)?.ms ?? 0;
  const periodMs = lineMs(mode);
  return {
    syncMs,
    periodMs,
    chromaStartMs: (syncMs + GATE_MS) / 2,
    chromaEndMs: periodMs + (syncMs - GATE_MS) / 2,
  };
}

/** The in-phase and quadrature amplitudes through one frame, before smoothing. */
function baseband(mode: Mode, { width, rgb }: Picture, reference: Reference): Float32Array[] {
  const { syncMs, periodMs, chromaStartMs, chromaEndMs } = lineLayout(mode);
  const headerMs = durationMs(headerTones(mode));
  const length = Math.ceil(((headerMs + mode.lineCount * periodMs) * BASEBAND_HZ) / 1000);
  const [inPhase, quadrature] = [new Float32Array(length), new Float32Array(length)];
  for (let index = 0; index < length; index++) {
    const pictureMs = (index * 1000) / BASEBAND_HZ - headerMs;
    const line = Math.floor(pictureMs / periodMs);
    const ms = pictureMs - line * periodMs;
    const gated = (line >= 0 && ms < chromaStartMs) || ms >= chromaEndMs;
    if (gated || reference === "continuous") inPhase[index] = REFERENCE_LEVEL;
    if (gated || line < 0) continue;
    const at = 3 * (line * width + Math.floor(((ms - syncMs) / (periodMs - syncMs)) * width));
    const [red, green, blue] = [rgb[at] / 255, rgb[at + 1] / 255, rgb[at + 2] / 255];
    inPhase[index] += CHROMA_LEVEL * (0.6 * red - 0.28 * green - 0.32 * blue);
    quadrature[index] = CHROMA_LEVEL * (0.21 * red - 0.52 * green + 0.31 * blue);
  }
  return [inPhase, quadrature];
}

function smoothed(values: Float32Array): Float32Array {
  const span = (SMOOTHING_MS * BASEBAND_HZ) / 1000;
  const weights = Array.from({ length: span + 1 }, (_, tap) => (2 * hann(tap / span - 0.5)) / span);
  return values.map((_, index) =>
    weights.reduce((sum, weight, tap) => sum + weight * (values[index + tap - span / 2] ?? 0), 0),
  );
}

/** The subcarrier under one frame, as its value at any time from the start of the frame sync. */
export function subcarrierOf(mode: Mode, picture: Picture, reference: Reference): (seconds: number) => number {
  const [inPhase, quadrature] = baseband(mode, picture, reference).map(smoothed);
  return (seconds) => {
    const position = seconds * BASEBAND_HZ;
    if (position < 0 || position >= inPhase.length - 1) return 0;
    const angle = 2 * Math.PI * SUBCARRIER_HZ * seconds;
    return valueAt(inPhase, position) * Math.cos(angle) + valueAt(quadrature, position) * Math.sin(angle);
  };
}
