import { existsSync } from "node:fs";
import { join } from "node:path";
import { inspectDatabase } from "./database.ts";
import { LOG_DATABASE, LOG_MIGRATIONS } from "./log/schema.ts";
import { MIGRATIONS, STATION_DATABASE } from "./migration-list.ts";

export const DATABASES = [
  { file: LOG_DATABASE, migrations: LOG_MIGRATIONS },
  { file: STATION_DATABASE, migrations: MIGRATIONS },
];

/** The databases that a station's folder holds. */
export const databasesIn = (folder: string) =>
  DATABASES.map((database) => ({ ...database, path: join(folder, database.file) })).filter(({ path }) =>
    existsSync(path),
  );

/** Throws for the first of them that is damaged or newer. */
export function inspectDatabasesIn(folder: string): void {
  for (const { path, migrations } of databasesIn(folder)) inspectDatabase(path, migrations.length);
}
