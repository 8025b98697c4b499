import { existsSync } from "node:fs";
import { every, HOUR_MS } from "../../../core/clock.ts";
import { listBackups } from "../../store/backups.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { awardCalls, awardService } from "./award-calls.ts";
import { backUpIfDue, backupCalls } from "./backup-calls.ts";
import { contactCalls } from "./contact-calls.ts";
import { LogKeeper } from "./log-keeper.ts";
import { transferCalls } from "./transfer-calls.ts";

const LOOK_FOR_CHANGES_MS = 2000;
/** After the studio has opened, so that a backup never slows the start. */
const FIRST_BACKUP_MS = 20_000;
const LOOK_FOR_BACKUP_MS = HOUR_MS;

export function createLogbook(context: FeatureContext<"logbook">): Feature<"logbook"> {
  const { clock, notify } = context;
  const log = new LogKeeper(context);
  let timers: (() => void)[] = [];

  return {
    calls: {
      ...contactCalls(context, log),
      ...transferCalls(context, log),
      ...awardCalls(context, log),
      ...backupCalls(context, log),
    },
    service: awardService(context, log),
    start() {
      const missing = !existsSync(log.path) && listBackups(log.path).length > 0;
      log.open();
      timers = [
        every(clock, LOOK_FOR_CHANGES_MS, () => log.noticeChanges()),
        every(clock, LOOK_FOR_BACKUP_MS, () => backUpIfDue(context, log)),
        clock.after(FIRST_BACKUP_MS, () => {
          if (missing)
            notify("warning", "The log's file was missing, so a new one was begun. Settings lists its backups.");
          void backUpIfDue(context, log);
        }),
      ];
    },
    stop() {
      for (const stop of timers) stop();
      return log.close();
    },
  };
}
