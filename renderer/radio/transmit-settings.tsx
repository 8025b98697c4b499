import type { Region } from "../../core/radio/amateur-bands.ts";
import { api, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { NumberInput, type Option, Segmented, Select, Setting, SettingGroup, Switch } from "../ui/index.ts";
import { LevelSlider, TuneButton } from "./level-controls.tsx";

const CHANNELS = [
  { value: "both", label: "Both" },
  { value: "left", label: "Left" },
  { value: "right", label: "Right" },
] as const;

const REGIONS: Option<Region>[] = [
  { value: "any", label: "Any region" },
  { value: "1", label: "1: Europe, Africa, northern Asia" },
  { value: "2", label: "2: the Americas" },
  { value: "3", label: "3: southern Asia, the Pacific" },
];

export function OutputRows() {
  const [{ output }, change] = useSettings("radio");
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
        <Select
          value={output.deviceName}
          options={options}
          onFocus={reload}
          onChange={(deviceName) => change({ output: { ...output, deviceName } })}
        />
      </Setting>
      <Setting label="Output channel">
        <Segmented
          label="Output channel"
          value={output.channel}
          options={CHANNELS}
          onChange={(channel) => change({ output: { ...output, channel } })}
        />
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
  const [{ clockPpm, voxLeadIn, listenWhileSending }, change] = useSettings("radio");
  return (
    <SettingGroup title="Transmit audio">
      <OutputRows />
      <LevelRow />
      <Setting label="Transmit clock" hint="If others see slant: how much too fast the card plays.">
        <NumberInput
          places={2}
          unit="ppm"
          min={-5000}
          max={5000}
          value={clockPpm}
          onCommit={(clockPpm) => change({ clockPpm })}
        />
      </Setting>
      <Setting label="VOX lead-in" hint="0.8 s of tones before the header, so that VOX does not clip it.">
        <Switch checked={voxLeadIn} onChange={(voxLeadIn) => change({ voxLeadIn })} />
      </Setting>
      <Setting label="Decode while sending" hint="Shows your own picture coming back. Always on in split.">
        <Switch checked={listenWhileSending} onChange={(listenWhileSending) => change({ listenWhileSending })} />
      </Setting>
    </SettingGroup>
  );
}

export function OnTheAirSettings() {
  const [{ fskId, morseId, morseWordsPerMinute, region }, change] = useSettings("radio");
  return (
    <SettingGroup title="Identification and bands">
      <Setting label="FSK ID" hint="Your callsign after each picture, for the other station's program.">
        <Switch checked={fskId} onChange={(fskId) => change({ fskId })} />
      </Setting>
      <Setting label="Morse ID" keywords="speed wpm" hint="Your callsign in CW at the end.">
        <Switch checked={morseId} onChange={(morseId) => change({ morseId })} />
      </Setting>
      {morseId && (
        <Setting label="Morse speed">
          <NumberInput
            places={0}
            unit="wpm"
            min={5}
            max={40}
            value={morseWordsPerMinute}
            onCommit={(speed) => change({ morseWordsPerMinute: speed })}
          />
        </Setting>
      )}
      <Setting label="ITU region" hint="For the warning before sending outside the amateur bands.">
        <Select value={region} options={REGIONS} onChange={(region) => change({ region })} />
      </Setting>
    </SettingGroup>
  );
}
