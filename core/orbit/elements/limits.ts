import { TapeOf } from "../../dsp/tape.ts";
import { InputError } from "../../input-error.ts";
import type { ElementFile, ElementProblem, Elements } from "./elements.ts";

/** Holds the whole public catalogue in any of the formats. */
const MAX_BYTES = 64e6;
const MAX_SETS = 200_000;
/** More lines, keys, cells or tags than a file within the other limits has. Each costs work before any set is seen. */
const MAX_SEPARATORS = 20 * MAX_SETS;

const tooManySets = () =>
  new InputError(`That is over the limit of ${MAX_SETS.toLocaleString("en")} element sets. Load one group at a time.`);

export function checkElementBytes(count: number): void {
  if (count <= MAX_BYTES) return;
  throw new InputError(`That is larger than any element file (${MAX_BYTES / 1e6} MB). Choose a TLE or OMM file.`);
}

/** The bytes of a file, a pipe or a download, which is given up as soon as it passes the limit. */
export async function gatherElementBytes(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const bytes = new TapeOf<Uint8Array>(Uint8Array);
  for await (const piece of pieces) {
    checkElementBytes(bytes.length + piece.length);
    bytes.append(piece);
  }
  return bytes.samples;
}

/** `separator` is a global pattern. */
export function checkSeparators(text: string, separator: RegExp): void {
  for (let count = 0; separator.test(text); ) if (++count > MAX_SEPARATORS) throw tooManySets();
}

export function gatherSets(outcomes: Iterable<Elements | ElementProblem>): ElementFile {
  const file: ElementFile = { sets: [], problems: [] };
  for (const outcome of outcomes) {
    if ("reason" in outcome) file.problems.push(outcome);
    else file.sets.push(outcome);
    if (file.sets.length + file.problems.length > MAX_SETS) throw tooManySets();
  }
  return file;
}
