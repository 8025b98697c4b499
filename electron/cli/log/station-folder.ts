import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { ensureFolderSync } from "../../media/ensure-folder.ts";
import { type Database, explainDatabaseError, type Migration, openDatabase } from "../../store/database.ts";
import type { JobContext } from "../../store/jobs.ts";
import { LOG_DATABASE, LOG_MIGRATIONS } from "../../store/log/schema.ts";
import type { Flags } from "./flags.ts";

/** Reading harms nothing, so a quick question need not wait for every page of a large log to be checked. */
const CHECKED_BEFORE_READING_BYTES = 8 * 2 ** 20;

/** Makes the station's folder if need be. Progress goes to a terminal only. */
export function jobContext({ data }: Flags): JobContext {
  try {
    ensureFolderSync(data);
  } catch (error) {
    throw new InputError(`${data} cannot be the station's folder (${messageOf(error)}). Choose another with --data.`, {
      cause: error,
    });
  }
  const onProgress = (fraction: number) => {
    // The cursor goes back to the start, so the result overwrites the figure.
    if (process.stderr.isTTY) process.stderr.write(`${Math.floor(fraction * 100)} %  \r`);
  };
  return { folder: resolve(data), nowMs: Date.now(), onProgress };
}

/** Checks the log, making it if there is none, for a job that then opens it for itself. */
export function logContext(flags: Flags): JobContext {
  const context = jobContext(flags);
  openDatabase(join(context.folder, LOG_DATABASE), LOG_MIGRATIONS).close();
  return context;
}

/** Reading a station that does not exist finds it empty, and makes no folder. */
export async function reading<Result>(
  { data }: Flags,
  file: string,
  migrations: readonly Migration[],
  read: (db: Database) => Result | Promise<Result>,
): Promise<Result> {
  const path = join(data, file);
  const db = openDatabase(existsSync(path) ? path : ":memory:", migrations, CHECKED_BEFORE_READING_BYTES);
  try {
    return await read(db);
  } catch (error) {
    throw explainDatabaseError(error, path);
  } finally {
    db.close();
  }
}

export const readingLog = <Result>(flags: Flags, read: (db: Database) => Result | Promise<Result>) =>
  reading(flags, LOG_DATABASE, LOG_MIGRATIONS, read);
