/** The store's long work. A station runs each in a worker; the command line calls them directly. */

import { join } from "node:path";
import type { ReadOptions } from "../../core/logbook/formats/read-log.ts";
import { zipPictures } from "./archive/export-pictures.ts";
import type { PictureFilter } from "./archive/picture-filter.ts";
import { type BackupReason, backUp, restoreBackup } from "./backups.ts";
import { connect, type Database, explainDatabaseError } from "./database.ts";
import { inBlocks, writePieces } from "./durable-file.ts";
import { countryFileOf, replaceCountryFile } from "./log/country-file.ts";
import { ContactEditor } from "./log/edit-contacts.ts";
import { type ExportRequest, exportLog } from "./log/export-log.ts";
import { importLog, undoImport } from "./log/import-log.ts";
import { readCountryFileText, readLogFile } from "./log/log-file.ts";
import { LOG_DATABASE } from "./log/schema.ts";
import { STATION_DATABASE } from "./migration-list.ts";
import { saveStation, stageRestore } from "./station-file.ts";

export interface JobContext {
  folder: string;
  nowMs: number;
  /** Throws when the job has been cancelled. */
  onProgress(fraction: number): void;
}

interface UserFile {
  path: string;
  name: string;
}

/** Enough to hold the indexes of a million contacts while they are built. */
const CACHE_KIB = 256 * 1024;
const LOCK_WAIT_MS = 120_000;

function explaining<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainDatabaseError(error, path);
  }
}

function using<Result>(folder: string, file: string, work: (db: Database) => Result): Result {
  const path = join(folder, file);
  const db = explaining(path, () => connect(path));
  try {
    return explaining(path, () =>
      work(db.exec(`PRAGMA cache_size = -${CACHE_KIB}; PRAGMA busy_timeout = ${LOCK_WAIT_MS}`)),
    );
  } finally {
    db.close();
  }
}

const editing = <Result>(folder: string, work: (editor: ContactEditor) => Result) =>
  using(folder, LOG_DATABASE, (db) => work(new ContactEditor(db, countryFileOf(db))));

export const JOBS = {
  importLog({ folder, nowMs, onProgress }: JobContext, input: UserFile & ReadOptions & { preview: boolean }) {
    const log = readLogFile(input.path, input.name, input);
    const options = { fileName: input.name, nowMs, preview: input.preview, onProgress };
    return using(folder, LOG_DATABASE, (db) => importLog(db, countryFileOf(db), log, options));
  },

  undoImport: ({ folder, nowMs }: JobContext, importId: number) =>
    using(folder, LOG_DATABASE, (db) => undoImport(db, countryFileOf(db), importId, nowMs)),

  exportLog: ({ folder, nowMs, onProgress }: JobContext, input: ExportRequest & { path: string }) =>
    using(folder, LOG_DATABASE, (db) => {
      // One snapshot for the whole file, whatever is logged meanwhile.
      db.exec("BEGIN");
      const { pieces, report } = exportLog(db, input, nowMs, onProgress);
      writePieces(input.path, inBlocks(pieces));
      return report;
    }),

  markQsl: ({ folder, nowMs }: JobContext, input: { ids: number[]; bit: number; on: boolean }) =>
    editing(folder, (editor) => editor.markQsl(input.ids, input.bit, input.on, nowMs)),

  setBinned: ({ folder, nowMs }: JobContext, input: { ids: number[]; binned: boolean }) =>
    editing(folder, (editor) => editor.setBinned(input.ids, input.binned ? nowMs : null)),

  emptyBin: ({ folder }: JobContext, _: null) => editing(folder, (editor) => editor.emptyBin()),

  replaceCountryFile({ folder, onProgress }: JobContext, file: UserFile | null) {
    const text = file && readCountryFileText(file.path, file.name);
    return using(folder, LOG_DATABASE, (db) => replaceCountryFile(db, text, onProgress));
  },

  exportPictures: ({ folder, onProgress }: JobContext, input: { path: string; which: string[] | PictureFilter }) =>
    using(folder, STATION_DATABASE, (db) => zipPictures(db, folder, input.which, input.path, onProgress)),

  backUp: ({ nowMs }: JobContext, { path, reason }: { path: string; reason: BackupReason }) =>
    explaining(path, () => backUp(path, reason, nowMs)),

  restoreBackup: ({ nowMs }: JobContext, { path, backupPath }: { path: string; backupPath?: string }) =>
    explaining(path, () => restoreBackup(path, backupPath, nowMs)),

  saveStation: ({ folder, nowMs, onProgress }: JobContext, path: string) =>
    saveStation(folder, path, nowMs, onProgress),

  stageRestore: ({ folder, onProgress }: JobContext, file: UserFile) =>
    stageRestore(folder, file.path, file.name, onProgress),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
