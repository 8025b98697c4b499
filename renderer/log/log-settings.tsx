import { readableDate } from "../../core/logbook/fields.ts";
import { LOGGER_PORTS } from "../../core/logbook/logger-datagram.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { chooseFiles, uploadFile } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { counted } from "../ui/format.ts";
import {
  Button,
  NumberInput,
  optionsFrom,
  Popover,
  Select,
  Setting,
  SettingGroup,
  TextInput,
  toast,
} from "../ui/index.ts";
import { BackupSettings } from "./backup-settings.tsx";

const PROTOCOLS = optionsFrom({ off: "Off", wsjtx: "As WSJT-X does", n1mm: "Plain ADIF, for N1MM" });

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
  const [{ forward }, , bind] = useSettings("logbook");
  return (
    <SettingGroup title="Another logger">
      <Setting
        label="Hand each contact over by UDP"
        keywords="N1MM ADIF port"
        hint="Most loggers take contacts from WSJT-X. Imports are not handed over."
      >
        <Select {...bind.value("forward")} options={PROTOCOLS} />
      </Setting>
      {forward !== "off" && (
        <>
          <Setting label="Logger's computer">
            <TextInput {...bind.committed("forwardHost")} />
          </Setting>
          <Setting label="Logger's port">
            <NumberInput
              places={0}
              min={1}
              max={65_535}
              placeholder={String(LOGGER_PORTS[forward])}
              {...bind.clearable("forwardPort")}
            />
          </Setting>
        </>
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
