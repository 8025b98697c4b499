/** How much each millisecond looks like the start of a sync pulse. Neither measure depends on the input level. */
import { toneKernels } from "../../dsp/kernels/tone.generated.ts";
import { HEARD_NOISE_HZ, HEARD_RATE_HZ, type Heard, radiansPerSample } from "./heard.ts";

/** Short enough to hear a tone 100 Hz from where it is expected. The kernel is written for this length and rate. */
export const PULSE_WINDOW_MS = 5;
const FLANK_MS = 20;
const MARGIN_MS = FLANK_MS + PULSE_WINDOW_MS;
/** Evidence needs this much signal after the end of a pulse. */
export const EVIDENCE_LAG_MS = FLANK_MS + 3 * PULSE_WINDOW_MS;
const SAMPLES_PER_MS = HEARD_RATE_HZ / 1000;

/** `toneLevels`, left at an address for the tone kernels to go on with. */
function beginLevels(heard: Heard, hz: number, fromMs: number, count: number): number {
  const kernels = toneKernels.begin();
  const blocks = count + 3 * PULSE_WINDOW_MS + 3;
  const first = (fromMs - PULSE_WINDOW_MS) * SAMPLES_PER_MS - heard.start;
  const re = kernels.putPart(heard.re, first, blocks * SAMPLES_PER_MS);
  const im = kernels.putPart(heard.im, first, blocks * SAMPLES_PER_MS);
  const levels = kernels.reserve(count * 4);
  const work = kernels.reserve((3 * blocks + 64) * 4);
  kernels.run.toneLevels(re, im, radiansPerSample(hz), HEARD_NOISE_HZ / HEARD_RATE_HZ, levels, count, work);
  return levels;
}

/** The tone's power in the window that starts at each millisecond, scaled so that noise alone averages 1. */
export function toneLevels(heard: Heard, hz: number, fromMs: number, toMs: number): Float32Array {
  const count = Math.max(0, toMs - fromMs);
  return toneKernels.floats(beginLevels(heard, hz, fromMs, count), count).slice();
}

/**
 * The tone's level during a pulse that starts at each millisecond, less its level on both flanks, in standard
 * deviations of noise. Steady carriers, and keyed ones with no rhythm of their own, average zero.
 */
export const pulseEvidence = (heard: Heard, hz: number, pulseMs: number, fromMs: number, toMs: number): Float32Array =>
  evidenceByLength(heard, hz, [pulseMs], fromMs, toMs)[0];

/** The same for several lengths of pulse, for little more than the price of one. */
export function evidenceByLength(heard: Heard, hz: number, pulsesMs: number[], fromMs: number, toMs: number) {
  const windows = pulsesMs.map((pulseMs) => Math.max(1, Math.round(pulseMs) - PULSE_WINDOW_MS + 1));
  const count = Math.max(0, toMs - fromMs);
  const levels = beginLevels(heard, hz, fromMs - MARGIN_MS, count + Math.max(...windows) + 2 * MARGIN_MS);
  const evidence = toneKernels.reserve(count * 4);
  return windows.map((length) => {
    const independent = 1 + ((length - 1) / PULSE_WINDOW_MS) * (length > 8 ? 1.25 : 0.9);
    const scale = 1 / Math.sqrt(0.8 / independent + 0.1);
    toneKernels.run.pulseContrast(levels, FLANK_MS, PULSE_WINDOW_MS, length, scale, evidence, count);
    return toneKernels.floats(evidence, count).slice();
  });
}
