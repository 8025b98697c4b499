import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expecting } from "../../../../core/fault.ts";
import { InputError } from "../../../../core/input-error.ts";
import { findMode } from "../../../../core/sstv/modes.ts";
import { loadPicture } from "../../../media/picture-file.ts";
import { encodePng, textOfPng } from "../../../media/png.ts";
import { writeDurably } from "../../../store/durable-file.ts";
import type { ModePicture } from "../status.ts";

const FILE = "beacon.png";
/** Beyond every mode's. */
const LONGEST_SIDE = 2048;

export const saveBeaconPicture = (folder: string, { modeId, picture }: ModePicture): Promise<void> =>
  writeDurably(join(folder, FILE), encodePng(picture, { Mode: modeId }));

/** Null if there is none. Throws if there is one that cannot be sent as it is. */
export async function loadBeaconPicture(folder: string): Promise<ModePicture | null> {
  const png = await readFile(join(folder, FILE)).catch(expecting("ENOENT"));
  if (!png) return null;
  const picture = await loadPicture(join(folder, FILE), LONGEST_SIDE);
  const mode = findMode(textOfPng(png, "Mode") ?? "");
  if (mode?.width !== picture.width || mode.height !== picture.height)
    throw new InputError("It names no mode, or is not of its mode's size.");
  return { modeId: mode.id, picture };
}
