import { basename, join } from "node:path";
import { InputError } from "../../../core/input-error.ts";
import { counted } from "../../../core/logbook/wording.ts";
import { inspectFile } from "../../media/input-file.ts";
import { type Backup, listBackups } from "../../store/backups.ts";
import { DatabaseFault, inspectDatabase } from "../../store/database.ts";
import { DATABASES, databasesIn } from "../../store/databases.ts";
import { JOBS } from "../../store/jobs.ts";
import { STATION_DATABASE } from "../../store/migration-list.ts";
import { finishRestore } from "../../store/station-file.ts";
import { rebuildArchive, whileLocked } from "./archive.ts";
import { type Flags, print } from "./flags.ts";
import { jobContext } from "./station-folder.ts";

export async function save(flags: Flags & { out: string }): Promise<number> {
  if (databasesIn(flags.data).length === 0)
    throw new InputError(`There is no station in ${flags.data}. Name one with --data.`);
  const files = await JOBS.saveStation(jobContext(flags), flags.out);
  print(flags, { file: flags.out, files }, `${flags.out}: ${counted(files, "file")}.`);
  return 0;
}

export const restore = (file: string, flags: Flags) =>
  whileLocked(flags, async (context) => {
    await inspectFile(file);
    await JOBS.stageRestore(context, { path: file, name: file });
    const setAside = finishRestore(context.folder, context.nowMs) ?? null;
    print(
      flags,
      { folder: context.folder, setAside },
      `Restored.${setAside ? ` The former station is in ${setAside}.` : ""}`,
    );
    return 0;
  });

const allBackups = (folder: string) =>
  DATABASES.flatMap(({ file }) =>
    listBackups(join(folder, file)).map((backup) => ({ path: join(folder, file), backup })),
  );

export function list(flags: Flags): number {
  const backups = allBackups(flags.data);
  for (const { backup } of backups) {
    const { name, reason, bytes, timeMs } = backup;
    print(
      flags,
      { name, time: new Date(timeMs).toISOString(), reason, bytes },
      `${name}  ${(bytes / 1e6).toFixed(1)} MB`,
    );
  }
  if (backups.length === 0) console.error("There are no backups yet.");
  return backups.length > 0 ? 0 : 1;
}

function faultyDatabases(folder: string): { path: string; backup?: Backup }[] {
  return databasesIn(folder).flatMap(({ path, migrations }) => {
    try {
      inspectDatabase(path, migrations.length);
      return [];
    } catch (error) {
      if (error instanceof DatabaseFault) return error;
      throw error;
    }
  });
}

export const recover = (name: string | undefined, flags: Flags) =>
  whileLocked(flags, async (context) => {
    const { folder } = context;
    const chosen = name
      ? allBackups(folder).filter(({ backup }) => backup.name === basename(name))
      : faultyDatabases(folder);
    if (name && chosen.length === 0)
      throw new InputError(`There is no backup ${name}. "afterglow backup list" names them.`);
    for (const { path, backup } of chosen) {
      const setAside = JOBS.restoreBackup(context, { path, backupPath: backup?.path });
      // Pictures that came after the backup are still in their files.
      if (basename(path) === STATION_DATABASE) await rebuildArchive(context);
      const text = `${path} ${backup ? `is back at ${backup.name}` : "starts afresh"}. The former file is ${setAside}.`;
      print(flags, { database: path, backup: backup?.name ?? null, setAside }, text);
    }
    if (chosen.length === 0) console.error("The databases are sound, so nothing was changed.");
    return chosen.length > 0 ? 0 : 1;
  });
