import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expecting } from "../../../../core/fault.ts";
import { InputError } from "../../../../core/input-error.ts";
import { findMode } from "../../../../core/sstv/modes.ts";
import { decodePng, encodePng } from "../../../media/png.ts";
import { writeDurably } from "../../../store/durable-file.ts";
import type { ModePicture } from "../status.ts";

const FILE = "beacon.png";

export const saveBeaconPicture = (folder: string, { modeId, picture }: ModePicture): Promise<void> =>
  writeDurably(join(folder, FILE), encodePng(picture, { Mode: modeId }));

/** Null if there is none. Throws if there is one that cannot be sent as it is. */
export async function loadBeaconPicture(folder: string): Promise<ModePicture | null> {
  const png = await readFile(join(folder, FILE)).catch(expecting("ENOENT"));
  if (!png) return null;
  const { picture, text } = decodePng(png);
  const mode = findMode(text.Mode);
  if (mode?.width !== picture.width || mode.height !== picture.height)
    throw new InputError("It names no mode, or is not of its mode's size.");
  return { modeId: mode.id, picture };
}
