import { InputError } from "../../input-error.ts";
import type { ElementFile, ElementProblem } from "./elements.ts";
import { csvRecords, jsonRecords, keywordRecords, readOmmRecords, xmlRecords } from "./omm.ts";
import { readTwoLine } from "./two-line.ts";

/** Holds the whole public catalogue in any of the formats. */
export const MAX_ELEMENT_FILE_BYTES = 64 * 1024 * 1024;

export const describeProblem = ({ where, catalogNumber, reason }: ElementProblem): string =>
  `${where}: the set${catalogNumber === null ? "" : ` for ${catalogNumber}`} was skipped because ${reason}.`;

/** Every set in a file or pasted text, whatever its format. Throws only when there is none to be had. */
export function readElements(source: string | Uint8Array): ElementFile {
  if (source.length > MAX_ELEMENT_FILE_BYTES) {
    throw new InputError("That is larger than any element file (64 MB). Choose a TLE or OMM file.");
  }
  const file = readAnyFormat((typeof source === "string" ? source : decodeText(source)).trimEnd());
  if (file.sets.length > 0) return file;
  throw new InputError(
    file.problems.length > 0
      ? `No element set could be read. ${describeProblem(file.problems[0])} Copy or download the elements again.`
      : "No orbital elements were found. Give two- or three-line text, an AMSAT bulletin, or OMM as JSON, XML or CSV.",
  );
}

function readAnyFormat(text: string): ElementFile {
  const start = text.trimStart();
  if (/^(\[\s*([{\]]|null)|\{)/.test(start)) return readOmmRecords(jsonRecords(start));
  if (!/MEAN[_ ]ANOMALY/i.test(text)) return readTwoLine(text);
  if (start.startsWith("<")) return readOmmRecords(xmlRecords(text));
  if (/MEAN_ANOMALY\s*=/.test(text)) return readOmmRecords(keywordRecords(text));
  // A bulletin's key may mention the mean anomaly too.
  const twoLine = readTwoLine(text);
  return twoLine.sets.length > 0 ? twoLine : readOmmRecords(csvRecords(text));
}

/** Windows tools save UTF-16, with or without a mark. Figures are ASCII, so only a name can suffer from a code page. */
function decodeText(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
