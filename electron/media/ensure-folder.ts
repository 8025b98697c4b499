/** For any folder that the user may have chosen. Windows answers `mkdir` at a drive's root with EPERM, recursive or not. */
import { mkdirSync, statSync } from "node:fs";
import { mkdir, stat } from "node:fs/promises";
import { attempt, expecting } from "../../core/fault.ts";

/** `mkdir` then makes the folder, or says why it cannot. */
const ABSENT = ["ENOENT", "ENOTDIR"];

export async function ensureFolder(path: string): Promise<void> {
  const existing = await stat(path).catch(expecting(ABSENT));
  if (!existing?.isDirectory()) await mkdir(path, { recursive: true });
}

export function ensureFolderSync(path: string): void {
  if (!attempt(() => statSync(path), ABSENT)?.isDirectory()) mkdirSync(path, { recursive: true });
}
