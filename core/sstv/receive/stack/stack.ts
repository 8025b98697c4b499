import { best, decibels, mean, sum } from "../../../dsp/statistics.ts";
import type { Recording, Rendering } from "../reception.ts";
import { survey } from "../report/survey.ts";
import { type RestoreOptions, restoreTogether } from "../restore/restore.ts";
import { Witness } from "../restore/witness.ts";
import { modeOfTrack } from "../track/track.ts";
import { trimTrack } from "../trim.ts";
import { match, type Placing, type Sketch, sketchOf } from "./match.ts";

/** Each reception holds up to 100 MB while it is worked on. */
export const MOST_STACKED = 8;

export interface Stacked {
  rendering: Rendering;
  /** The recordings that went into it, as indexes; the others show something else. */
  used: number[];
}

interface Member {
  index: number;
  sketch: Sketch;
  placing: Placing;
}

/** The recording with its lines renumbered and retimed, less any that fall outside the picture. */
function replaced({ samples, track }: Recording, { lines, seconds }: Placing): Recording {
  const firstLine = Math.max(0, track.firstLine + lines);
  const skipped = firstLine - track.firstLine - lines;
  const kept = (values: number[]): number[] =>
    values.slice(skipped, skipped + modeOfTrack(track).lineCount - firstLine);
  const moved = {
    ...track,
    firstLine,
    lineStartSeconds: kept(track.lineStartSeconds),
    offsetHz: kept(track.offsetHz),
    fadedLines: track.fadedLines.map((entry) => entry - skipped),
  };
  return { samples, track: trimTrack(moved, { slantPpm: 0, phaseMs: seconds * 1000 }) };
}

/** The most lines, then the most signal: that one says where the rows belong. */
const merit = ({ witness }: Sketch): number => witness.timeline.lines.length + witness.snrDb / 100;

/**
 * Merges the largest set of these receptions that show one picture in one mode, each pixel by how clear it was in each.
 * Nothing if no two do.
 */
export async function stack(recordings: Recording[], options?: RestoreOptions): Promise<Stacked | undefined> {
  const sketches: Sketch[] = [];
  for (const recording of recordings) sketches.push(await sketchOf(new Witness(survey(recording))));
  const groups: Member[][] = [];
  for (const sketch of sketches.toSorted((a, b) => merit(b) - merit(a))) {
    const index = sketches.indexOf(sketch);
    const joined = groups.some((group) => {
      if (group.length >= MOST_STACKED || recordings[group[0].index].track.modeId !== recordings[index].track.modeId)
        return false;
      const placing = match(group[0].sketch, sketch);
      // A fade in the first could hide what tells two others apart.
      const agrees = ({ sketch: other }: Member): boolean => match(other, sketch) !== "different";
      if (typeof placing === "string" || !group.slice(1).every(agrees)) return false;
      group.push({ index, sketch, placing });
      return true;
    });
    if (!joined) groups.push([{ index, sketch, placing: { lines: 0, seconds: 0 } }]);
  }
  if (!groups.some((group) => group.length > 1)) return undefined;

  const group = best(groups, ({ length }) => length);
  const lateSeconds = mean(group.map(({ placing }) => placing.seconds));
  const witnesses = group.map(
    ({ index, placing }) =>
      new Witness(survey(replaced(recordings[index], { ...placing, seconds: placing.seconds - lateSeconds }))),
  );
  const rendering = await restoreTogether(witnesses, options);
  const snrDb = decibels(sum(witnesses.map((witness) => 10 ** (witness.snrDb / 10))));
  const summary = `Stacked from ${group.length} receptions, worth ${snrDb.toFixed(0)} dB SNR together.`;
  return {
    rendering: { ...rendering, report: { ...rendering.report, summary, impairments: [] } },
    used: group.map(({ index }) => index).sort((a, b) => a - b),
  };
}
