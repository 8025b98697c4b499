import { existsSync, statSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { type Backup, backUp, isDamage, listBackups } from "./backups.ts";
import { explainWriteError } from "./durable-file.ts";

export type Database = Sqlite.Database;

/** SQL that takes a database from one version to the next. A released one never changes. */
export type Migration = string;

/** Checking reads every page. A larger file is left to the daily backup, which reads them all too. */
const LARGEST_CHECKED_BYTES = 256 * 2 ** 20;
const KEPT_JOURNAL_BYTES = 16 * 2 ** 20;

/** A database that cannot be used and has not been touched. */
export class DatabaseFault extends InputError {
  /** The newest backup that this release can read. */
  readonly backup: Backup | undefined;
  /** What happened, without the remedy. */
  readonly finding: string;

  constructor(
    readonly path: string,
    readonly kind: "damaged" | "newer",
    detail: string,
    knownVersion: number,
  ) {
    const backup = listBackups(path).find(({ version }) => version <= knownVersion);
    const what = kind === "newer" ? "was written by a newer Afterglow" : `is damaged (${detail})`;
    const finding = `${path} ${what}, and has been left as it is.`;
    const way = backup
      ? `go back to the backup of ${new Date(backup.timeMs).toISOString().slice(0, 16).replace("T", " ")} UTC`
      : "set it aside and start afresh (it has no backup)";
    super(`${finding} ${kind === "newer" ? "Update Afterglow, or run" : "Run"} "afterglow backup recover" to ${way}.`);
    this.backup = backup;
    this.finding = finding;
  }
}

const versionOf = (database: Database) => database.pragma("user_version", { simple: true }) as number;

/** Looks through a read-only connection, which cannot even fold the journal into a damaged file. */
export function inspectDatabase(path: string, knownVersion: number, largestCheckedBytes = Infinity): void {
  if (!existsSync(path)) return;
  const { size } = statSync(path);
  if (size === 0) {
    if (listBackups(path).length > 0) throw new DatabaseFault(path, "damaged", "it is empty", knownVersion);
    return;
  }
  const database = new Sqlite(path, { readonly: true });
  try {
    if (versionOf(database) > knownVersion) throw new DatabaseFault(path, "newer", "", knownVersion);
    if (size <= largestCheckedBytes && database.pragma("quick_check(1)", { simple: true }) !== "ok") {
      throw new DatabaseFault(path, "damaged", "some of its pages cannot be read", knownVersion);
    }
  } catch (error) {
    if (isDamage(error)) throw new DatabaseFault(path, "damaged", messageOf(error), knownVersion);
    // A crash during the very first write leaves a journal that only a writer may roll back.
    if (!(error instanceof Sqlite.SqliteError && error.code === "SQLITE_READONLY_ROLLBACK")) throw error;
  } finally {
    database.close();
  }
}

function migrate(database: Database, migrations: readonly Migration[]): void {
  if (versionOf(database) === migrations.length) return;
  if (versionOf(database) > 0) backUp(database.name, "upgrade", Date.now());
  const upgrade = database.transaction(() => {
    for (const migration of migrations.slice(versionOf(database))) database.exec(migration);
    database.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
}

/** A further connection to a database that `openDatabase` has accepted. Every commit reaches the disk. */
export function connect(path: string): Database {
  const database = new Sqlite(path);
  try {
    database.pragma("journal_mode = WAL");
    database.pragma("synchronous = FULL");
    database.pragma("foreign_keys = ON");
    database.pragma(`journal_size_limit = ${KEPT_JOURNAL_BYTES}`);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Opens a database and brings it up to date, after a backup. A damaged or newer one is left untouched. */
export function openDatabase(
  path: string,
  migrations: readonly Migration[],
  largestCheckedBytes = LARGEST_CHECKED_BYTES,
): Database {
  let database: Database | undefined;
  try {
    inspectDatabase(path, migrations.length, largestCheckedBytes);
    database = connect(path);
    migrate(database, migrations);
    return database;
  } catch (error) {
    database?.close();
    throw explainDatabaseError(error, path);
  }
}

/** Puts what can go wrong with a disk or a second program into words for the operator. */
export function explainDatabaseError(error: unknown, path: string): unknown {
  if (!(error instanceof Sqlite.SqliteError)) return explainWriteError(error, path);
  if (isDamage(error))
    return new InputError(
      `${path} is damaged (${error.message}). Close the station and run "afterglow backup recover".`,
    );
  if (error.code.startsWith("SQLITE_BUSY")) {
    return new InputError(`${path} is busy with a long import. Nothing was changed; try again when it has finished.`);
  }
  if (/IOERR|CANTOPEN|READONLY/.test(error.code)) {
    return new InputError(
      `${path} cannot be written to (${error.message}). Check that its disk is not full or read-only.`,
    );
  }
  return explainWriteError(error, path);
}
