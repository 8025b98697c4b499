import { StationCheck } from "../radio/check/station-check.tsx";
import { PttSettings } from "../radio/ptt-settings.tsx";
import { RigSettings } from "../radio/rig-settings.tsx";
import { LevelRow, OnTheAirSettings, OutputRows } from "../radio/transmit-settings.tsx";
import { RotorSettings } from "../satellites/rotor-settings.tsx";
import { InputSettings } from "../settings/receiving-settings.tsx";
import { OperatorSettings } from "../settings/station-settings.tsx";
import { useMayTransmit } from "../station/api.ts";
import { SettingGroup } from "../ui/index.ts";

function SoundCardStep() {
  return (
    <>
      <InputSettings />
      {useMayTransmit() && (
        <SettingGroup title="Output">
          <OutputRows />
        </SettingGroup>
      )}
    </>
  );
}

function TransmitStep() {
  return (
    <>
      <SettingGroup title="Transmit audio">
        <LevelRow />
      </SettingGroup>
      <OnTheAirSettings />
    </>
  );
}

/** In the order that they need each other: the radio suggests its sound card, and Tune needs PTT. */
export const STEPS = [
  {
    id: "operator",
    label: "You",
    View: OperatorSettings,
    advice: "A listener needs none of this. Every step can be skipped, and changed later in Settings.",
  },
  {
    id: "rig",
    label: "Radio",
    View: RigSettings,
    transmits: true,
    advice: "Plug the radio in and choose it. Each picture and contact then gets its frequency.",
  },
  {
    id: "sound",
    label: "Sound card",
    View: SoundCardStep,
    advice: "Choose the card that is wired to your radio. Band noise should light about half of the meter.",
  },
  {
    id: "ptt",
    label: "PTT",
    View: PttSettings,
    transmits: true,
    advice: "Choose how the transmitter is keyed. A listed radio needs no change here.",
  },
  {
    id: "transmit",
    label: "Transmit",
    View: TransmitStep,
    transmits: true,
    advice:
      "Tune sends a steady tone: use a dummy load. SSTV is full power all the time, so half of the radio's rated power is plenty.",
  },
  {
    id: "check",
    label: "Check",
    View: StationCheck,
    transmits: true,
    advice: "Switch the radio on, tune to a clear frequency or connect a dummy load, and see that everything works.",
  },
  {
    id: "rotor",
    label: "Rotor",
    View: RotorSettings,
    advice: "Only for satellites, and only if you have an azimuth and elevation rotor.",
  },
];
