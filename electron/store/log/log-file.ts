import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { decodeText } from "../../../core/decode-text.ts";
import { hasCode, messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { MAX_LOG_BYTES, type OpenLog, type ReadOptions, readLog } from "../../../core/logbook/formats/read-log.ts";

const MAX_COUNTRY_FILE_BYTES = 10_000_000;

/** A pipe has no size to ask for, so it is read until it ends or passes the limit. */
function readPipe(path: string, mostBytes: number): Buffer | undefined {
  const descriptor = openSync(path, "r");
  const piece = Buffer.alloc(1 << 16);
  const pieces: Buffer[] = [];
  try {
    for (let total = 0; total <= mostBytes; ) {
      const count = readSync(descriptor, piece);
      if (count === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(piece.subarray(0, count)));
      total += count;
    }
  } finally {
    closeSync(descriptor);
  }
}

function readUpTo(path: string, name: string, mostBytes: number, remedy: string): Buffer {
  try {
    const status = statSync(path);
    if (status.isDirectory()) throw new InputError(`${name} is a folder. Name a file in it.`);
    if (status.isCharacterDevice()) throw new InputError(`${name} is a device. Name a file.`);
    const bytes = status.isFile() ? status.size <= mostBytes && readFileSync(path) : readPipe(path, mostBytes);
    if (!bytes) throw new InputError(`${name} is over the limit of ${mostBytes / 1e6} MB. ${remedy}`);
    return bytes;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const missing = hasCode(error, "ENOENT");
    throw new InputError(
      `${name} ${missing ? "does not exist" : `cannot be read (${messageOf(error)})`}. Check the name and the folder.`,
      { cause: error },
    );
  }
}

export function readLogFile(path: string, name: string, options: ReadOptions): OpenLog {
  const bytes = readUpTo(path, name, MAX_LOG_BYTES, "Export the log in parts, a few years at a time.");
  try {
    return readLog(bytes, options);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replace(/^This file/, () => name)) : error;
  }
}

export const readCountryFileText = (path: string, name: string): string =>
  decodeText(readUpTo(path, name, MAX_COUNTRY_FILE_BYTES, "Choose cty.csv, which is far smaller.")).text;
