import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Zip, ZipPassThrough } from "fflate";
import { hasCode } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { adifFrequency } from "../../../core/logbook/fields.ts";
import { BYTE_ORDER_MARK, csvRow } from "../../../core/logbook/formats/write-csv.ts";
import { nameForCopy } from "../../../core/picture-file-name.ts";
import type { Database } from "../database.ts";
import { writePieces } from "../durable-file.ts";
import type { StoredPicture } from "../picture-details.ts";
import { findPicture } from "../picture-index.ts";
import { cannotBeRead } from "./cannot-be-read.ts";
import { findPictureIds } from "./find-pictures.ts";
import type { PictureFilter } from "./picture-filter.ts";

/** A plain ZIP file ends at 65,535 files and 4 GB. */
const MOST_PICTURES = 65_000;
const MOST_BYTES = 4e9;
const HEADINGS = ["File", "Time", "Mode", "Call", "MHz", "Satellite", "SNR dB", "Starred", "Tags", "Notes"];

const tooMuch = () =>
  new InputError(
    "That is more than one ZIP file holds (65,000 pictures, 4 GB). Export a year at a time, or save the whole station.",
  );

const describe = (picture: StoredPicture) => [
  nameForCopy(picture),
  new Date(picture.timeMs).toISOString(),
  picture.modeName,
  picture.callsign ?? "",
  picture.frequencyHz ? adifFrequency(picture.frequencyHz) : "",
  picture.satellite ?? "",
  picture.snrDb?.toFixed(1) ?? "",
  picture.starred ? "Y" : "",
  picture.tags.join(", "),
  picture.notes,
];

/** The PNG files as they are, details included, with a table of them. */
export function zipPictures(
  db: Database,
  folder: string,
  which: string[] | PictureFilter,
  out: string,
  onProgress: (fraction: number) => void,
) {
  const ids = Array.isArray(which) ? which : findPictureIds(db, which);
  if (ids.length > MOST_PICTURES) throw tooMuch();
  const rows = [HEADINGS];
  const unreadable: string[] = [];
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    bytes += chunk.length;
    if (bytes > MOST_BYTES) throw tooMuch();
    chunks.push(chunk);
  });

  function add(name: string, content: Uint8Array): Uint8Array[] {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    entry.push(content, true);
    return chunks.splice(0);
  }

  /** One bad file does not cost the rest. */
  function read(file: string): Buffer | undefined {
    try {
      return readFileSync(join(folder, file));
    } catch (error) {
      if (!hasCode(error, "ENOENT")) unreadable.push(cannotBeRead(file, error));
    }
  }

  function* pieces(): Generator<Uint8Array> {
    for (const [index, id] of ids.entries()) {
      onProgress(index / ids.length);
      const picture = findPicture(db, id);
      const png = picture && read(picture.file);
      if (!picture || !png) continue;
      rows.push(describe(picture));
      yield* add(nameForCopy(picture), png);
    }
    yield* add("pictures.csv", Buffer.from(BYTE_ORDER_MARK + rows.map(csvRow).join("")));
    zip.end();
    yield* chunks;
  }

  writePieces(out, pieces());
  const exported = rows.length - 1;
  return { exported, missing: ids.length - exported - unreadable.length, unreadable };
}
