import { mean } from "../dsp/statistics.ts";
import { lineMs } from "../sstv/mode.ts";
import { modeById } from "../sstv/modes.ts";
import type { Reception } from "../sstv/receive/reception.ts";
import { LIGHT_KM_PER_SECOND } from "./earth.ts";

export interface Echo {
  /** The mean over the lines used. */
  delayMs: number;
  /** The middle of those lines, from the start of the audio. */
  atSeconds: number;
  lines: number;
}

export interface SentPicture {
  modeId: string;
  /** When its first line left, from the start of the audio that was heard. */
  startSeconds: number;
  /** Samples sent for each one that the mode asks for. */
  clockRatio: number;
}

const FEWEST_LINES = 16;
/** To a geostationary satellite and back, through the slowest sound cards. */
const DELAY_LIMITS_MS = [-500, 2500];

/** The signal goes there and back. */
export const rangeKmOf = (delayMs: number): number => (delayMs / 2000) * LIGHT_KM_PER_SECOND;
export const delayMsOf = (rangeKm: number): number => (2000 * rangeKm) / LIGHT_KM_PER_SECOND;

/**
 * How much later each line's sync pulse was heard than sent. Null unless one of the receptions is our own picture,
 * header and all: without the header, the delay is only known to within a line.
 */
export function measureEcho(sent: SentPicture, receptions: Reception[]): Echo | null {
  const mode = modeById(sent.modeId);
  for (const { modeId, startedBy, recording, recordingStartSeconds } of receptions) {
    const { firstLine, lineStartSeconds } = recording.track;
    if (modeId !== sent.modeId || startedBy !== "header" || lineStartSeconds.length < FEWEST_LINES) continue;
    const sentSeconds = (index: number) =>
      sent.startSeconds + ((mode.leadSyncMs + (firstLine + index) * lineMs(mode)) / 1000) * sent.clockRatio;
    const delays = lineStartSeconds.map((seconds, index) => recordingStartSeconds + seconds - sentSeconds(index));
    const delayMs = 1000 * mean(delays);
    if (delayMs < DELAY_LIMITS_MS[0] || delayMs > DELAY_LIMITS_MS[1]) continue;
    return { delayMs, atSeconds: sentSeconds((delays.length - 1) / 2), lines: delays.length };
  }
  return null;
}
