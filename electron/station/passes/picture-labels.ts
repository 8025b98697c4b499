import { pictureSeconds } from "../../../core/sstv/mode.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { NewPicture, PictureChanges } from "../../store/picture-details.ts";
import type { PassRun } from "./pass-run.ts";

/** The satellite, and its elevation halfway through the picture. A weather picture spans the pass, and gets its peak. */
export function pictureLabels(
  run: Pick<PassRun, "report" | "observer" | "orbit"> & { tuning: { spotHz: number } },
  { timeMs, modeId, kind }: Pick<NewPicture, "timeMs" | "modeId" | "kind">,
): PictureChanges {
  const { satellite, pass, channel } = run.report;
  const mode = findMode(modeId ?? "");
  const middleMs = mode ? Math.min(pass.losMs, timeMs + 500 * pictureSeconds(mode)) : pass.peakMs;
  const elevationDeg = Number((run.observer.look(run.orbit, middleMs)?.elevationDeg ?? 0).toFixed(1));
  if (kind === "sent") return run.report.attended && channel.uplinkHz ? { satellite, elevationDeg } : {};
  return {
    satellite,
    elevationDeg,
    frequencyHz: channel.downlinkHz + Math.round(run.tuning.spotHz),
    rigMode: mode ? channel.downlinkMode : null,
  };
}
