import { Observer } from "../../../core/orbit/observer.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import type { PassReport } from "../../../core/orbit/pass-report.ts";
import { pictureSeconds } from "../../../core/sstv/mode.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import { LONGEST_RECORDING_MS, type RecordingPart } from "../../store/passes/recording-parts.ts";
import type { StationParts } from "../feature.ts";
import { pictureLabels } from "./picture-labels.ts";

function lengthMs(modeId: string | null): number {
  const mode = findMode(modeId ?? "");
  return mode ? 1000 * pictureSeconds(mode) : 0;
}

/** Pictures in the bin count, so that one which the operator has thrown away does not come back. */
function archiveHasPictureAt({ database, pictures }: StationParts, atMs: number): boolean {
  const ids = database
    .prepare("SELECT id FROM pictures WHERE time_ms BETWEEN ? AND ?")
    .pluck()
    .all(atMs - LONGEST_RECORDING_MS, atMs) as string[];
  return ids.map((id) => pictures.require(id)).some(({ timeMs, modeId }) => atMs < timeMs + lengthMs(modeId));
}

/** Files the picture that was arriving when a crash ended `part`. False if there was none, or it had been stored. */
export async function fileCutPicture(
  station: StationParts,
  report: PassReport,
  part: RecordingPart,
  signal: AbortSignal,
): Promise<boolean> {
  const { core, services } = station;
  const { found, seconds } = await core.run("passes", "hearLastPicture", part, { signal });
  const place = services.passes.place();
  if (!found || !place) return false;
  const { modeId, startSeconds } = found;
  const timeMs = part.startMs + 1000 * startSeconds;
  // Two decodings may differ on where a weak picture begins, but both cover its middle.
  const heardMs = Math.min(lengthMs(modeId), 1000 * (seconds - startSeconds));
  if (archiveHasPictureAt(station, timeMs + heardMs / 2)) return false;
  const run = { report, observer: new Observer(place), orbit: new Orbit(report.elements), tuning: { spotHz: 0 } };
  const labels = pictureLabels(run, { kind: "sstv", timeMs, modeId });
  await services.receiving.filing.file(found, { source: "radio", timeMs, timeKnown: true, labels });
  return true;
}
