/** Copies of each database, in backups/ beside it. The name says when, why and of which version. */

import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { HOUR_MS } from "../../core/clock.ts";
import { InputError } from "../../core/input-error.ts";

export type BackupReason = "daily" | "upgrade" | "manual";

export interface Backup {
  path: string;
  name: string;
  timeMs: number;
  reason: BackupReason;
  version: number;
  bytes: number;
}

const KEPT = { daily: 7, months: 12, upgrade: 5, manual: 10 };
/** Less than a day, so that a station that is opened each evening is backed up each evening. */
const DUE_AFTER_MS = 20 * HOUR_MS;
const ABANDONED_AFTER_MS = HOUR_MS;
const NAME = /^(.+)-(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d\.\d{3})Z-(daily|upgrade|manual)-v(\d+)\.sqlite$/;
const SIDE_FILES = ["-wal", "-shm", "-journal"];

const folderOf = (databasePath: string) => join(dirname(databasePath), "backups");
const stemOf = (databasePath: string) => basename(databasePath, ".sqlite");

export const fileStamp = (timeMs: number) => new Date(timeMs).toISOString().replaceAll(":", "");

export const isDamage = (error: unknown) => error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code);

function flushToDisk(path: string): void {
  const descriptor = openSync(path, "r+");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Newest first. */
export function listBackups(databasePath: string): Backup[] {
  const folder = folderOf(databasePath);
  const backups = (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const [, stem, day, hour, minute, second, reason, version] = NAME.exec(name) ?? [];
    if (stem !== stemOf(databasePath)) return [];
    const path = join(folder, name);
    const timeMs = Date.parse(`${day}T${hour}:${minute}:${second}Z`);
    const bytes = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    return { path, name, timeMs, reason: reason as BackupReason, version: Number(version), bytes };
  });
  return backups.sort((a, b) => b.timeMs - a.timeMs);
}

/** Keeps the newest of each kind, and the last daily one of each recent month. */
function rotate(databasePath: string): void {
  const all = listBackups(databasePath);
  const newest = (reason: BackupReason) => all.filter((backup) => backup.reason === reason);
  const byMonth = Map.groupBy(newest("daily"), ({ timeMs }) => new Date(timeMs).toISOString().slice(0, 7));
  const kept = new Set([
    ...(["daily", "upgrade", "manual"] as const).flatMap((reason) => newest(reason).slice(0, KEPT[reason])),
    ...[...byMonth.values()].slice(0, KEPT.months).map(([last]) => last),
  ]);
  for (const backup of all) if (!kept.has(backup)) rmSync(backup.path, { force: true });
  for (const name of readdirSync(folderOf(databasePath)).filter((name) => name.includes(".part"))) {
    const path = join(folderOf(databasePath), name);
    const writtenMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - writtenMs > ABANDONED_AFTER_MS) rmSync(path, { force: true });
  }
}

/** Copies a database, in use or not, as it is at one moment. Every row is read, so damage is found here. Gives its version. */
export function snapshot(databasePath: string, to: string): number {
  const database = new Sqlite(databasePath, { readonly: true });
  try {
    database.prepare("VACUUM INTO ?").run(to);
    flushToDisk(to);
    return database.pragma("user_version", { simple: true }) as number;
  } catch (error) {
    for (const suffix of ["", ...SIDE_FILES]) rmSync(to + suffix, { force: true });
    throw error;
  } finally {
    database.close();
  }
}

/** Older backups are only let go once the new one is whole. Gives its path. */
export function backUp(databasePath: string, reason: BackupReason, nowMs: number): string {
  const start = join(folderOf(databasePath), `${stemOf(databasePath)}-${fileStamp(nowMs)}-${reason}`);
  const draft = `${start}.${process.pid}.part`;
  mkdirSync(dirname(draft), { recursive: true });
  const path = `${start}-v${snapshot(databasePath, draft)}.sqlite`;
  renameSync(draft, path);
  rotate(databasePath);
  return path;
}

/** Whether the database has changed since its last backup, and that backup is about a day old. */
export function backupIsDue(databasePath: string, nowMs: number): boolean {
  // A backup dated in the future, by a clock that was wrong, must not hold back all later ones.
  const lastMs = listBackups(databasePath).find(({ timeMs }) => timeMs <= nowMs)?.timeMs ?? 0;
  const changedMs = ["", "-wal"].map((suffix) => {
    const status = statSync(databasePath + suffix, { throwIfNoEntry: false });
    return status?.size ? status.mtimeMs : 0;
  });
  return nowMs - lastMs > DUE_AFTER_MS && Math.max(...changedMs) > lastMs;
}

function requireSound(path: string): void {
  const database = new Sqlite(path, { readonly: true });
  try {
    if (statSync(path).size > 0 && database.pragma("quick_check(1)", { simple: true }) === "ok") return;
  } catch (error) {
    if (!isDamage(error)) throw error;
  } finally {
    database.close();
  }
  throw new InputError(`The backup ${basename(path)} is damaged too. Choose an older one.`);
}

/**
 * Puts a backup in the place of a closed database, or with none leaves room for an empty one.
 * What was there is set aside in backups/, never deleted. Gives where.
 */
export function restoreBackup(databasePath: string, backupPath: string | undefined, nowMs: number): string {
  const aside = join(folderOf(databasePath), `${stemOf(databasePath)}-${fileStamp(nowMs)}-set-aside.sqlite`);
  const draft = `${databasePath}.part`;
  mkdirSync(dirname(aside), { recursive: true });
  if (backupPath) {
    requireSound(backupPath);
    copyFileSync(backupPath, draft);
    flushToDisk(draft);
  }
  // The journal goes first: left behind, it would be played into the backup.
  for (const suffix of [...SIDE_FILES, ""]) {
    if (existsSync(databasePath + suffix)) renameSync(databasePath + suffix, aside + suffix);
  }
  if (backupPath) renameSync(draft, databasePath);
  return aside;
}
