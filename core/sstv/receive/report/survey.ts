import { mean, median } from "../../../dsp/statistics.ts";
import type { Mode } from "../../mode.ts";
import { type Heard, hear } from "../heard.ts";
import { type LinePower, linePower, typicalSnrDb } from "../line-power.ts";
import type { Measurements, Recording } from "../reception.ts";
import { type HeardLine, linesOf, modeOfTrack } from "../track/track.ts";

/** The first look at a recording, which demodulation and the report both start from. */
export interface Survey {
  recording: Recording;
  mode: Mode;
  heard: Heard;
  lines: HeardLine[];
  powers: LinePower[];
  measurements: Measurements;
  /** Echo power over signal power, where restoration has measured it. */
  echoShare?: number;
}

const tenths = (value: number): number => Math.round(value * 10) / 10 + 0;

export function measure(lines: HeardLine[], powers: LinePower[]): Measurements {
  const unfaded = powers.filter((_, i) => !lines[i].faded);
  return {
    snrDb: tenths(typicalSnrDb(unfaded.length > 0 ? unfaded : powers)),
    offsetHz: tenths(median(lines.map(({ offsetHz }) => offsetHz))),
    clockPpm: Math.round((mean(lines.map(({ clockRatio }) => clockRatio)) - 1) * 1e6) + 0,
  };
}

export function survey(recording: Recording, heard: Heard = hear(recording.samples)): Survey {
  const mode = modeOfTrack(recording.track);
  const lines = linesOf(recording.track);
  const powers = lines.map((line) => linePower(heard, mode, line));
  return { recording, mode, heard, lines, powers, measurements: measure(lines, powers) };
}
