import { RotateCcw } from "lucide-react";
import { FAX_STATIONS, readFaxStations, writeFaxStations } from "../../core/weather/on-the-air.ts";
import { useSettings } from "../station/api.ts";
import { Button, NumberInput, Setting, SettingGroup, Switch, TextArea, TextInput, toastWithUndo } from "../ui/index.ts";
import styles from "./weather.module.css";

export function WeatherSettings() {
  const [{ faxStations }, change, bind] = useSettings("weather");

  async function restoreStations() {
    await change({ faxStations: FAX_STATIONS });
    toastWithUndo("The supplied fax stations are back.", () => change({ faxStations }));
  }

  return (
    <>
      <SettingGroup title="RTL-SDR dongle">
        <Setting label="Address of rtl_tcp" hint="If none answers on this computer, Afterglow starts one.">
          <TextInput {...bind.committed("host")} />
        </Setting>
        <Setting label="Port">
          <NumberInput places={0} min={1} max={65_535} {...bind.committed("port")} />
        </Setting>
        <Setting label="Gain" hint="Leave it empty for automatic gain. Changes apply when the dongle is next started.">
          <NumberInput unit="dB" min={0} max={50} placeholder="Automatic" {...bind.clearable("gainDb")} />
        </Setting>
        <Setting label="Frequency correction" hint="The error of the dongle's crystal.">
          <NumberInput places={0} unit="ppm" min={-200} max={200} {...bind.committed("correctionPpm")} />
        </Setting>
        <Setting
          label="Bias tee"
          hint="Powers a preamplifier through the coax. Leave it off for an antenna that is a short circuit at DC."
        >
          <Switch {...bind.flag("biasTee")} />
        </Setting>
        <Setting label="Direct sampling below 24 MHz" hint="For HF fax on dongles that have no upconverter.">
          <Switch {...bind.flag("directSampling")} />
        </Setting>
        <Setting
          label="Receive armed passes with the dongle"
          hint="In place of the rig and the sound card, with Doppler taken out."
        >
          <Switch {...bind.flag("servesPasses")} />
        </Setting>
      </SettingGroup>
      <SettingGroup title="HF fax stations">
        <Setting
          label="Stations"
          hint="One a line: a name, a colon, and its assigned frequencies in kHz. The supplied list is of December 2026."
        >
          <div className={styles.stations}>
            <TextArea
              rows={7}
              value={writeFaxStations(faxStations)}
              onCommit={(text) => change({ faxStations: readFaxStations(text) })}
            />
            <Button small icon={RotateCcw} onClick={restoreStations}>
              Restore the supplied list
            </Button>
          </div>
        </Setting>
      </SettingGroup>
    </>
  );
}
