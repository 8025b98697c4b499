import { useState } from "react";
import { readableDate } from "../../core/logbook/fields.ts";
import { LOGGER_PORTS } from "../../core/logbook/logger-datagram.ts";
import { api, useLive, useMayTransmit, useSettings } from "../station/api.ts";
import { chooseFiles, saveDownload, uploadFile } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { ConfirmButton } from "../ui/confirm-button.tsx";
import { counted } from "../ui/format.ts";
import { Button, Callout, NumberInput, Popover, Select, Setting, SettingGroup, TextInput, toast } from "../ui/index.ts";
import { backupTime, restoreLog } from "./log-fault.tsx";

const PROTOCOLS = [
  { value: "off", label: "Off" },
  { value: "wsjtx", label: "As WSJT-X does" },
  { value: "n1mm", label: "Plain ADIF, for N1MM" },
] as const;

const REASONS = { daily: "daily", upgrade: "before an update", manual: "by hand" };

function CountryFileSettings() {
  const { revision } = useLive("logbook", "status");
  const { data } = useQuery(() => api.logbook.countryFile(), [revision]);
  async function replace(file: File | null): Promise<void> {
    const moved = await api.logbook.replaceCountryFile(file && (await uploadFile(file)));
    if (moved !== undefined) toast(`The country file is in use. ${counted(moved, "contact")} changed entity.`);
  }
  const choose = async () => Promise.all((await chooseFiles({ accept: ".csv" })).map(replace));
  const which = data && `${data.own ? "Your own" : "AD1C's"} file${data.date && `, of ${readableDate(data.date)}`}. `;
  return (
    <SettingGroup title="DXCC">
      <Setting label="Country file" hint={`${which ?? ""}For a newer one, fetch cty.csv from country-files.com.`}>
        <Popover label="Licence" trigger={<Button variant="quiet">Licence</Button>}>
          <p style={{ maxWidth: 460 }}>{data?.licence}</p>
        </Popover>
        {data?.own && <Button onClick={() => replace(null)}>Use the shipped one</Button>}
        <Button onClick={choose}>Replace…</Button>
      </Setting>
    </SettingGroup>
  );
}

function ForwardSettings() {
  const [{ forward, forwardHost, forwardPort }, change] = useSettings("logbook");
  return (
    <SettingGroup title="Another logger">
      <Setting
        label="Hand each contact over by UDP"
        keywords="N1MM ADIF port"
        hint="Most loggers take contacts from WSJT-X. Imports are not handed over."
      >
        <Select value={forward} options={PROTOCOLS} onChange={(chosen) => change({ forward: chosen })} />
      </Setting>
      {forward !== "off" && (
        <>
          <Setting label="Logger's computer">
            <TextInput value={forwardHost} onCommit={(host) => change({ forwardHost: host })} />
          </Setting>
          <Setting label="Logger's port">
            <NumberInput
              min={1}
              max={65_535}
              placeholder={String(LOGGER_PORTS[forward])}
              value={forwardPort}
              onCommit={(port) => change({ forwardPort: port })}
              onClear={() => change({ forwardPort: null })}
            />
          </Setting>
        </>
      )}
    </SettingGroup>
  );
}

function BackupSettings() {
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
    const download = await api.logbook.saveStation();
    if (download) saveDownload(download);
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

export function LogSettings() {
  return (
    <>
      <BackupSettings />
      <CountryFileSettings />
      <ForwardSettings />
    </>
  );
}
