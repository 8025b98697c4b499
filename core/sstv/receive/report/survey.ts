import type { ComplexSignal } from "../../../dsp/complex.ts";
import { mean, median } from "../../../dsp/statistics.ts";
import type { Mode } from "../../mode.ts";
import { type Heard, hear } from "../heard.ts";
import { isDistorted, type LinePower, linePowers, typicalSnrDb } from "../line-power.ts";
import { type Doubling, findDoublings, withoutDoublings } from "../mend/doubling.ts";
import { withoutHarmonic } from "../mend/harmonic.ts";
import { type Splice, spliced } from "../mend/splice.ts";
import { mirroredAudio } from "../mirror.ts";
import type { Measurements, Recording } from "../reception.ts";
import { type HeardLine, linesOf, modeOfTrack } from "../track/track.ts";

/** The first look at a recording, which demodulation and the report both start from. */
export interface Survey {
  /** As it would have been with no mishap, as far as that can be mended. */
  recording: Recording;
  /** Where audio was put in or taken out to bring the lines back in step. */
  splices: Splice[];
  doublings: Doubling[];
  mode: Mode;
  heard: Heard;
  lines: HeardLine[];
  powers: LinePower[];
  measurements: Measurements;
  /** Whether a second harmonic had to be taken out. */
  wasDistorted: boolean;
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

/** `room` gives the memory for what is heard. It may give the same each time. */
export function survey({ samples, track }: Recording, room?: (length: number) => ComplexSignal): Survey {
  const { recording, splices } = spliced({ samples: track.isMirrored ? mirroredAudio(samples) : samples, track });
  const mode = modeOfTrack(track);
  const lines = linesOf(recording.track);
  const look = (audio: Float32Array) => {
    const heard = hear(audio, room);
    return { recording: { ...recording, samples: audio }, mode, lines, heard, powers: linePowers(heard, mode, lines) };
  };
  let looked = look(recording.samples);
  const measurements = measure(lines, looked.powers);
  const wasDistorted = isDistorted(looked.powers);
  if (wasDistorted) looked = look(withoutHarmonic(recording.samples, mode, measurements.offsetHz));
  const doublings = findDoublings(looked);
  if (doublings.length > 0) looked = look(withoutDoublings(looked, doublings));
  return { ...looked, measurements, splices, doublings, wasDistorted };
}
