import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { InputError } from "../../../core/input-error.ts";
import { MAX_PICTURE_BYTES, pictureTooHeavy } from "../../../core/sstv/transmit/picture-limits.ts";
import type { Database } from "../database.ts";
import { detailsOfPng } from "../picture-png.ts";
import type { Pictures } from "../pictures.ts";
import { cannotBeRead } from "./cannot-be-read.ts";
import { factsInPictureName } from "./picture-name.ts";

export const PICTURE_NAME = /\.(png|jpe?g|bmp|gif|webp|tiff?)$/i;

/** Longer than a whole weather pass. */
const LONGEST_SIDE = 8192;

export interface OldPicture {
  path: string;
  name: string;
  /** Used when the name holds no date. */
  modifiedMs: number;
}

export interface PictureImportReport {
  /** The new pictures. */
  ids: string[];
  duplicates: number;
  /** One sentence for each file that could not be read. */
  rejections: string[];
}

/** Copies one picture into the archive. Gives its id, or undefined when the archive has it already. */
async function importPicture(db: Database, pictures: Pictures, { path, name, modifiedMs }: OldPicture) {
  const refuse = (cause: unknown) => Promise.reject(new InputError(cannotBeRead(name, cause), { cause }));
  if ((await stat(path).catch(refuse)).size > MAX_PICTURE_BYTES) throw pictureTooHeavy(name);
  const bytes = await readFile(path).catch(refuse);
  const own = detailsOfPng(bytes);
  if (own?.source === "simulated" || own?.id.startsWith("simulated")) {
    throw new InputError(`${name} is from the simulated band, which stays out of the archive.`);
  }
  const originalSha256 = createHash("sha256").update(bytes).digest("hex");
  const known = db.prepare(
    "SELECT 1 FROM pictures WHERE kind = 'imported' AND details ->> '$.extra.originalSha256' = ?",
  );
  if (own ? pictures.get(own.id) : known.get(originalSha256)) return undefined;

  // Loaded late, because it brings in sharp.
  const { loadPicture } = await import("../../media/picture-file.ts");
  const pixels = await loadPicture(path, LONGEST_SIDE).catch((error) => {
    throw error instanceof InputError ? new InputError(error.message.replace(path, () => name)) : error;
  });
  if (own) return (await pictures.adopt(bytes, own)).id;
  const { timeMs = modifiedMs, mode, callsign } = factsInPictureName(name);
  const details = { kind: "imported", source: "file", sourceName: name, timeMs, callsign } as const;
  const added = await pictures.add(pixels, {
    ...details,
    modeId: mode?.id,
    modeName: mode?.name ?? "Imported",
    extra: { originalSha256 },
  });
  return added.id;
}

/** The originals are only read. One bad file does not stop the rest, but a disk that cannot be written to does. */
export async function importPictures(
  db: Database,
  pictures: Pictures,
  files: OldPicture[],
  onProgress: (fraction: number) => void = () => {},
) {
  const report: PictureImportReport = { ids: [], duplicates: 0, rejections: [] };
  for (const [index, file] of files.entries()) {
    onProgress(index / files.length);
    try {
      const id = await importPicture(db, pictures, file);
      if (id) report.ids.push(id);
      else report.duplicates++;
    } catch (error) {
      if (!(error instanceof InputError && error.message.startsWith(file.name))) throw error;
      report.rejections.push(error.message);
    }
  }
  return report;
}
