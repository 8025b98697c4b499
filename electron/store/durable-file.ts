/** A file is either whole and on the disk, or as it was before: a crash or a full disk leaves no half. */
import { randomUUID } from "node:crypto";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../core/input-error.ts";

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
  return cause ? new InputError(`${basename(path)} was not saved in ${dirname(path)}: ${cause}.`) : error;
}

const draftOf = (path: string): string => `${path}.${randomUUID().slice(0, 8)}.part`;

/** Windows will not replace a file that is being read, as by the studio or a virus scanner. That passes quickly. */
const IN_USE_WAITS_MS = [20, 80, 300, 1000];

async function replace(draft: string, path: string): Promise<void> {
  for (const waitMs of IN_USE_WAITS_MS) {
    try {
      return await rename(draft, path);
    } catch (error) {
      if (!/^(EPERM|EBUSY|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      await sleep(waitMs);
    }
  }
  await rename(draft, path);
}

/** A new name survives a power cut only once its folder is flushed. Windows and some shares cannot, and need not. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

export async function writeDurably(path: string, data: Uint8Array | string): Promise<void> {
  const draft = draftOf(path);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, data, { flush: true });
    await replace(draft, path);
    await flushFolder(dirname(path));
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw explainWriteError(error, path);
  }
}

export function writeDurablySync(path: string, data: Uint8Array | string): void {
  const draft = draftOf(path);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, data, { flush: true });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw explainWriteError(error, path);
  }
}
