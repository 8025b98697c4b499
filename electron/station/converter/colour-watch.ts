import { isFreeRunning } from "../../../core/sstv/mode.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";

export function isClassicFrame({ kind, modeId }: StoredPicture): boolean {
  const mode = findMode(modeId ?? "");
  return kind === "sstv" && mode !== undefined && isFreeRunning(mode);
}

/** Looks for a W9NTP subcarrier in a frame's audio, and files the colour picture beside the monochrome one. */
export async function addColourPicture({ core, pictures }: StationParts, frame: StoredPicture): Promise<void> {
  const { id, source, sourceName, timeMs, aspect, complete, callsign, snrDb, frequencyHz } = frame;
  if (!isClassicFrame(frame) || !frame.hasAudio) return;
  const paths = { audioPath: pictures.pathOf(id, "audio"), trackPath: pictures.pathOf(id, "track") };
  const picture = await core.run("converter", "keptColour", paths);
  if (!picture) return;
  const shared = { source, sourceName, timeMs, aspect, complete, callsign, snrDb, frequencyHz };
  await pictures.add(picture, { ...shared, kind: "converted", modeName: "W9NTP colour", extra: { colourOf: id } });
}
