import Sqlite from "better-sqlite3";
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";

export type Database = Sqlite.Database;

/** SQL that takes a database from one version to the next. A released one never changes. */
export type Migration = string;

function migrate(database: Database, path: string, migrations: readonly Migration[]): void {
  const version = database.pragma("user_version", { simple: true }) as number;
  if (version > migrations.length) {
    throw new InputError(`${path} was written by a newer Afterglow, and has been left as it is. Update Afterglow.`);
  }
  database.pragma("journal_mode = WAL");
  database.pragma("synchronous = FULL");
  database.pragma("foreign_keys = ON");
  if (version === migrations.length) return;
  database.transaction(() => {
    for (const migration of migrations.slice(version)) database.exec(migration);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}

/** Opens a database and brings it up to date. A damaged or newer one is left untouched. */
export function openDatabase(path: string, migrations: readonly Migration[]): Database {
  const database = new Sqlite(path);
  try {
    migrate(database, path, migrations);
    return database;
  } catch (error) {
    database.close();
    if (!(error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code))) throw error;
    throw new InputError(`${path} is damaged (${messageOf(error)}), and has been left as it is.`);
  }
}
