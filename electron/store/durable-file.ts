/** A file is either whole and on the disk, or as it was before: a crash or a full disk leaves no half. */
import { randomUUID } from "node:crypto";
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { open, rename, writeFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expecting, hasCode, messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { ensureFolder, ensureFolderSync } from "../media/ensure-folder.ts";

const FULL = "the disk is full. Free some space";
const READ_ONLY = "the folder cannot be written to. Check its permissions";
const CAUSES: Record<string, string> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  SQLITE_FULL: FULL,
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
  EROFS: READ_ONLY,
};

/** Turns a full disk or a read-only folder into a message for the operator. */
export function explainWriteError(error: unknown, path: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""];
  return cause
    ? new InputError(`${basename(path)} was not saved in ${dirname(path)}: ${cause}.`, { cause: error })
    : error;
}

/** Clears away the draft of a write that failed, and gives the error to throw. A second failure does not hide it. */
export function abandonDraft(draft: string, path: string, error: unknown): unknown {
  const failure = explainWriteError(error, path);
  try {
    if (existsSync(draft)) rmSync(draft);
  } catch (second) {
    if (failure instanceof Error) failure.message += ` Its draft is left behind (${messageOf(second)}).`;
  }
  return failure;
}

const draftOf = (path: string): string => `${path}.${randomUUID().slice(0, 8)}.part`;

/** Windows will not replace a file that is being read, as by the studio or a virus scanner. That passes quickly. */
const IN_USE_WAITS_MS = [20, 80, 300, 1000];

async function replace(draft: string, path: string): Promise<void> {
  for (const waitMs of IN_USE_WAITS_MS) {
    try {
      return await rename(draft, path);
    } catch (error) {
      if (!hasCode(error, "EPERM", "EBUSY", "EACCES")) throw error;
      await sleep(waitMs);
    }
  }
  await rename(draft, path);
}

const CANNOT_FLUSH = ["EINVAL", "ENOTSUP", "ENOSYS", "EBADF", "EISDIR", "EPERM", "EACCES"];

/** A new name survives a power cut only once its folder is flushed. Windows and some shares cannot, and need not. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r").catch(expecting(CANNOT_FLUSH));
  await handle
    ?.sync()
    .catch(expecting(CANNOT_FLUSH))
    .finally(() => handle.close());
}

export async function writeDurably(path: string, data: Uint8Array | string): Promise<void> {
  const draft = draftOf(path);
  try {
    await ensureFolder(dirname(path));
    await writeFile(draft, data, { flush: true });
    await replace(draft, path);
    await flushFolder(dirname(path));
  } catch (error) {
    throw abandonDraft(draft, path, error);
  }
}

export function writeDurablySync(path: string, data: Uint8Array | string): void {
  const draft = draftOf(path);
  try {
    ensureFolderSync(dirname(path));
    writeFileSync(draft, data, { flush: true });
    renameSync(draft, path);
  } catch (error) {
    throw abandonDraft(draft, path, error);
  }
}
