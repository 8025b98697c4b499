import { existsSync } from "node:fs";
import { join } from "node:path";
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
