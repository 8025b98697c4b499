import type { Region } from "../../core/radio/amateur-bands.ts";
import { api, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import {
  NumberInput,
  type Option,
  optionsFrom,
  Segmented,
  Select,
  Setting,
  SettingGroup,
  Switch,
} from "../ui/index.ts";
import { LevelSlider, TuneButton } from "./level-controls.tsx";

const CHANNELS = optionsFrom({ both: "Both", left: "Left", right: "Right" });

const REGIONS: Option<Region>[] = [
  { value: "any", label: "Any region" },
  { value: "1", label: "1: Europe, Africa, northern Asia" },
  { value: "2", label: "2: the Americas" },
  { value: "3", label: "3: southern Asia, the Pacific" },
];

export function OutputRows() {
  const [output, , bind] = useSettings("radio", "output");
  const { data: devices, error, reload } = useQuery(() => api.shell.audioDevices());
  const names = devices?.filter((device) => device.outputChannels > 0).map(({ name }) => name) ?? [];
  const options: Option<string | null>[] = [
    { value: null, label: "The system's default" },
    ...names.map((name) => ({ value: name, label: name })),
  ];
  if (output.deviceName !== null && !names.includes(output.deviceName)) {
    options.push({
      value: output.deviceName,
      label: devices ? `${output.deviceName} (not connected)` : output.deviceName,
    });
  }
  return (
    <>
      <Setting label="Sound output" hint="The sound card that feeds the radio." error={error}>
        <Select {...bind.value("deviceName")} options={options} onFocus={reload} />
      </Setting>
      <Setting label="Output channel">
        <Segmented label="Output channel" {...bind.value("channel")} options={CHANNELS} />
      </Setting>
    </>
  );
}

export function LevelRow() {
  return (
    <Setting label="Transmit level" hint="Press Tune, and raise it until the ALC just stirs.">
      <LevelSlider />
      <TuneButton />
    </Setting>
  );
}

export function TransmitAudioSettings() {
  const [, , bind] = useSettings("radio");
  return (
    <SettingGroup title="Transmit audio">
      <OutputRows />
      <LevelRow />
      <Setting label="Transmit clock" hint="If others see slant: how much too fast the card plays.">
        <NumberInput places={2} unit="ppm" min={-5000} max={5000} {...bind.committed("clockPpm")} />
      </Setting>
      <Setting label="VOX lead-in" hint="0.8 s of tones before the header, so that VOX does not clip it.">
        <Switch {...bind.flag("voxLeadIn")} />
      </Setting>
      <Setting label="Decode while sending" hint="Shows your own picture coming back. Always on in split.">
        <Switch {...bind.flag("listenWhileSending")} />
      </Setting>
    </SettingGroup>
  );
}

export function OnTheAirSettings() {
  const [{ morseId }, , bind] = useSettings("radio");
  return (
    <SettingGroup title="Identification and bands">
      <Setting label="FSK ID" hint="Your callsign after each picture, for the other station's program.">
        <Switch {...bind.flag("fskId")} />
      </Setting>
      <Setting label="Morse ID" keywords="speed wpm" hint="Your callsign in CW at the end.">
        <Switch {...bind.flag("morseId")} />
      </Setting>
      {morseId && (
        <Setting label="Morse speed">
          <NumberInput places={0} unit="wpm" min={5} max={40} {...bind.committed("morseWordsPerMinute")} />
        </Setting>
      )}
      <Setting label="ITU region" hint="For the warning before sending outside the amateur bands.">
        <Select {...bind.value("region")} options={REGIONS} />
      </Setting>
    </SettingGroup>
  );
}
