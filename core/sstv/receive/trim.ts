import type { Track } from "./reception.ts";

/** The operator's correction: `slantPpm` lengthens every line, and `phaseMs` starts every line later. */
export function trimTrack(track: Track, { slantPpm, phaseMs }: { slantPpm: number; phaseMs: number }): Track {
  const stretch = 1 + slantPpm / 1e6;
  const [first] = track.lineStartSeconds;
  return {
    ...track,
    lineStartSeconds: track.lineStartSeconds.map((start) => first + (start - first) * stretch + phaseMs / 1000),
    clockRatio: track.clockRatio * stretch,
  };
}
