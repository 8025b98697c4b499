/** Writing where the user said, with errors that name the place and the remedy. */
import { createWriteStream } from "node:fs";
import { realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { expecting, hasCode } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { ensureFolder } from "./ensure-folder.ts";

const CAUSES: Record<string, string> = {
  EACCES: "this user may not write there",
  EPERM: "this user may not write there",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
  EISDIR: "it is a folder",
  EEXIST: "a file stands where a folder is needed",
  ENOTDIR: "a file stands where a folder is needed",
  ENAMETOOLONG: "the name is too long",
};

/** Nothing can be reached by that name. Writing or reading it then fails, and that error is the one explained. */
const UNREACHABLE = ["ENOENT", "ELOOP", ...Object.keys(CAUSES)];

function unwritable(path: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return syscall
    ? new InputError(`${path} cannot be written: ${CAUSES[code ?? ""] ?? message}. Choose another place.`, {
        cause: error,
      })
    : error;
}

export async function makeFolder(path: string): Promise<void> {
  await ensureFolder(path).catch((error) => Promise.reject(unwritable(path, error)));
}

/** Writes `stem.extension`, or `stem-2.extension` and so on: never over another file. Gives the path. */
export async function writeNewFile(
  folder: string,
  stem: string,
  extension: string,
  bytes: Uint8Array,
): Promise<string> {
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${stem}${copy > 1 ? `-${copy}` : ""}.${extension}`);
    try {
      await writeFile(path, bytes, { flag: "wx" });
      return path;
    } catch (error) {
      if (hasCode(error, "EEXIST")) continue;
      await rm(path, { force: true }).catch(expecting(UNREACHABLE));
      throw unwritable(path, error);
    }
  }
}

/** Refuses an output that would replace one of the inputs. */
export async function checkNotAnInput(path: string, inputs: string[]): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [path, ...inputs].map((name) => realpath(name).catch(expecting(UNREACHABLE))),
  );
  if (target && sources.includes(target)) throw new InputError(`${path} is also an input. Give --out another name.`);
}

/** An earlier file of that name is replaced only by a whole new one. A pipe or a device is written directly. */
export async function replaceFile(
  path: string,
  pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<void> {
  await makeFolder(dirname(path));
  const earlier = await stat(path).catch(expecting(UNREACHABLE));
  const direct = earlier !== undefined && !earlier.isFile();
  const target = earlier && !direct ? await realpath(path) : path;
  const draft = join(dirname(target), `.afterglow-${process.pid}-${Date.now()}.part`);
  try {
    await pipeline(pieces, createWriteStream(direct ? path : draft));
    if (!direct) await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(expecting(UNREACHABLE));
    throw unwritable(path, error);
  }
}
