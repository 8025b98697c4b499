import { closeSync, fsyncSync, openSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../core/input-error.ts";
import { ensureFolderSync } from "../media/ensure-folder.ts";
import { abandonDraft, explainWriteError } from "./durable-file.ts";

const BLOCK_CHARACTERS = 1 << 18;

/** Small pieces of text joined into blocks that are worth a system call. */
export function* inBlocks(pieces: Iterable<string>): Generator<string> {
  let block = "";
  for (const piece of pieces) {
    block += piece;
    if (block.length < BLOCK_CHARACTERS) continue;
    yield block;
    block = "";
  }
  yield block;
}

/** Writes a file too large to hold in memory. An older file of that name stays until the new one is whole. */
export function writePieces(path: string, pieces: Iterable<string | Uint8Array>): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new InputError(`${path} is a folder. Give the name of a file.`);
  // A pipe or a device cannot be replaced, only written to.
  const inPlace = existing !== undefined && !existing.isFile();
  const draft = inPlace ? path : `${path}.${process.pid}.part`;
  try {
    ensureFolderSync(dirname(path));
    const descriptor = openSync(draft, "w");
    try {
      for (const piece of pieces) writeFileSync(descriptor, piece);
      if (!inPlace) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (!inPlace) renameSync(draft, path);
  } catch (error) {
    throw inPlace ? explainWriteError(error, path) : abandonDraft(draft, path, error);
  }
}
