import { DatabaseBackup } from "lucide-react";
import type { LogStatus } from "../../electron/station/logbook/contract.ts";
import { api } from "../station/api.ts";
import { utcDate, utcMinute } from "../ui/format.ts";
import { Button, EmptyState, Panel, toast } from "../ui/index.ts";

export const backupTime = (timeMs: number) => `${utcDate(timeMs)} ${utcMinute(timeMs)} UTC`;

export async function restoreLog(name: string | null): Promise<void> {
  const aside = await api.logbook.restoreLog(name);
  toast(`${name ? "The backup is now your log" : "A new log has been begun"}. The former file is kept as ${aside}.`);
}

/** Shown in place of a workspace while the log cannot be opened. */
export function LogFault({ fault: { finding, backup } }: { fault: NonNullable<LogStatus["fault"]> }) {
  const action = (
    <Button variant="primary" onClick={() => restoreLog(backup?.name ?? null)}>
      {backup ? `Go back to the backup of ${backupTime(backup.timeMs)}` : "Set it aside and begin a new log"}
    </Button>
  );
  return (
    <Panel title="Log" untitled>
      <EmptyState icon={DatabaseBackup} title="The log cannot be opened" actions={action}>
        {finding} {!backup && "It has no backup that this release can read. "}Reception goes on. The file will be set
        aside, not deleted.
      </EmptyState>
    </Panel>
  );
}
