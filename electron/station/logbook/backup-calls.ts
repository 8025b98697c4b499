import { join } from "node:path";
import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { type BackupReason, backupIsDue, listBackups } from "../../store/backups.ts";
import { databasesIn } from "../../store/databases.ts";
import { countContacts } from "../../store/log/find-contacts.ts";
import { cancelRestore, restoreIsStaged } from "../../store/station-file.ts";
import type { FeatureContext, Handlers } from "../feature.ts";
import type { LogKeeper } from "./log-keeper.ts";

export const today = ({ clock }: FeatureContext<"logbook">) => new Date(clock.now()).toISOString().slice(0, 10);

async function backUpDatabases({ folder, clock }: FeatureContext<"logbook">, log: LogKeeper, reason: BackupReason) {
  for (const { path } of databasesIn(folder)) {
    if (path === log.path && !log.isOpen) continue;
    // Copies of an empty log would in time push out the copies of a full one that has gone missing.
    const worthwhile = backupIsDue(path, clock.now()) && (path !== log.path || countContacts(log.db, {}) > 0);
    if (worthwhile || reason === "manual") await log.job("backUp", { path, reason });
  }
}

export function backUpIfDue(context: FeatureContext<"logbook">, log: LogKeeper): Promise<void> {
  return backUpDatabases(context, log, "daily").catch((error) =>
    context.notify("error", `The daily backup failed. ${messageOf(error)}`, error),
  );
}

export function backupCalls(context: FeatureContext<"logbook">, log: LogKeeper) {
  const { folder, tasks, transfers } = context;
  return {
    backups: () => ({
      folder: join(folder, "backups"),
      log: listBackups(log.path),
      restoreStaged: restoreIsStaged(folder),
    }),
    backUpNow: () => backUpDatabases(context, log, "manual"),
    async restoreLog(name) {
      const backupPath = listBackups(log.path).find((backup) => backup.name === name)?.path;
      if (name ? !backupPath : log.isOpen) throw new InputError("There is no such backup. Choose another.");
      await log.close();
      return log.job("restoreBackup", { path: log.path, backupPath }).finally(() => log.open());
    },
    saveStation: () =>
      tasks.run("Saving the station", (task) =>
        transfers.offer(`afterglow-station-${today(context)}.tar`, (path) => log.job("saveStation", path, task)),
      ),
    async stageRestore(uploadId) {
      if (!uploadId) return cancelRestore(folder);
      await tasks
        .run("Checking the station file", (task) => log.job("stageRestore", transfers.uploaded(uploadId), task))
        .finally(() => transfers.discard(uploadId));
    },
  } satisfies Partial<Handlers<"logbook">>;
}
