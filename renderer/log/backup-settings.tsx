import { useState } from "react";
import { api, useMayTransmit } from "../station/api.ts";
import { chooseFiles, uploadFile } from "../station/files.ts";
import { saveDownload } from "../station/saving.ts";
import { useQuery } from "../station/use-query.ts";
import { ConfirmButton } from "../ui/confirm-button.tsx";
import { Button, Callout, Select, Setting, SettingGroup, toast } from "../ui/index.ts";
import { backupTime, restoreLog } from "./log-fault.tsx";

const REASONS = { daily: "daily", upgrade: "before an update", manual: "by hand" };

export function BackupSettings() {
  const { data, reload } = useQuery(() => api.logbook.backups());
  const mayRestore = useMayTransmit();
  const [chosenName, choose] = useState<string>();
  const backups = data?.log ?? [];
  const chosen = backups.find(({ name }) => name === chosenName) ?? backups.at(0);
  const options = backups.map(({ name, timeMs, reason }) => ({
    value: name,
    label: `${backupTime(timeMs)}, ${REASONS[reason]}`,
  }));

  async function saveStation(): Promise<void> {
    await saveDownload(await api.logbook.saveStation());
  }

  async function restoreStation(): Promise<void> {
    for (const file of await chooseFiles({ accept: ".tar" })) await api.logbook.stageRestore(await uploadFile(file));
    reload();
  }

  return (
    <SettingGroup title="Backups">
      <Setting
        label="Automatic backups"
        hint={`Each day and before each update, in ${data?.folder ?? "the station's folder"}.`}
      >
        <Button
          onClick={() =>
            api.logbook
              .backUpNow()
              .then(reload)
              .then(() => toast("The log and the archive's index are backed up."))
          }
        >
          Back up now
        </Button>
      </Setting>
      {chosen && (
        <Setting label="Go back to a backup of the log">
          <Select value={chosen.name} options={options} onChange={choose} />
          <ConfirmButton
            label="Go back…"
            question="Go back to this backup?"
            answer="Go back"
            onConfirm={() => restoreLog(chosen.name)}
          >
            The log will be as it was at {backupTime(chosen.timeMs)}, without the contacts made since. The present log
            is set aside among the backups.
          </ConfirmButton>
        </Setting>
      )}
      <Setting
        label="The whole station as one file"
        keywords="save restore move"
        hint="Log, pictures, audio, templates and settings. Keep a copy on another disk."
      >
        <Button disabled={!mayRestore} onClick={restoreStation}>
          Restore…
        </Button>
        <Button onClick={saveStation}>Save…</Button>
      </Setting>
      {data?.restoreStaged && (
        <Callout
          tone="warn"
          action={<Button onClick={() => api.logbook.stageRestore(null).then(reload)}>Do not restore</Button>}
        >
          The station file is sound. It takes this station's place when Afterglow next starts, and this one is set aside
          among the backups.
        </Callout>
      )}
    </SettingGroup>
  );
}
