import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { findMode } from "../../../../core/sstv/modes.ts";
import { decodePng, encodePng } from "../../../media/png.ts";
import { writeDurably } from "../../../store/durable-file.ts";
import type { ModePicture } from "../status.ts";

const FILE = "beacon.png";

export const saveBeaconPicture = (folder: string, { modeId, picture }: ModePicture): Promise<void> =>
  writeDurably(join(folder, FILE), encodePng(picture, { Mode: modeId }));

/** Null if there is none, or none that can be sent as it is. */
export async function loadBeaconPicture(folder: string): Promise<ModePicture | null> {
  try {
    const { picture, text } = decodePng(await readFile(join(folder, FILE)));
    const mode = findMode(text.Mode);
    return mode?.width === picture.width && mode.height === picture.height ? { modeId: mode.id, picture } : null;
  } catch {
    return null;
  }
}
