import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { ensureFolderSync } from "../media/ensure-folder.ts";

/**
 * Two stations in one folder would fight over one transmitter. SQLite's file lock is portable, and the system
 * frees it when its holder dies. Returns a function that unlocks.
 */
export function lockFolder(folder: string): () => void {
  let lock: Sqlite.Database | undefined;
  try {
    ensureFolderSync(folder);
    lock = new Sqlite(join(folder, "station.lock"), { timeout: 1000 });
    lock.pragma("journal_mode = MEMORY");
    lock.exec("BEGIN EXCLUSIVE");
    return () => void lock?.close();
  } catch (error) {
    lock?.close();
    const busy = error instanceof Sqlite.SqliteError && error.code === "SQLITE_BUSY";
    throw new InputError(
      busy
        ? `Afterglow is already running in ${folder}. Close it, or choose another folder with --data.`
        : `${folder} cannot be the station's folder (${messageOf(error)}). Choose another with --data.`,
      { cause: error },
    );
  }
}
