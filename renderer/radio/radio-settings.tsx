import { useMayTransmit } from "../station/api.ts";
import { Callout } from "../ui/index.ts";
import { StationCheck } from "./check/station-check.tsx";
import { PttSettings } from "./ptt-settings.tsx";
import { RigSettings } from "./rig-settings.tsx";
import { StandingSettings } from "./standing-settings.tsx";
import { OnTheAirSettings, TransmitAudioSettings } from "./transmit-settings.tsx";
import { TransverterSettings } from "./transverter-settings.tsx";

export function RadioSettings() {
  if (!useMayTransmit()) {
    return (
      <Callout>
        This studio is remote, so it cannot change the radio. Start the station with --remote-transmit to allow it.
      </Callout>
    );
  }
  return (
    <>
      <StationCheck />
      <RigSettings />
      <PttSettings />
      <TransmitAudioSettings />
      <OnTheAirSettings />
      <StandingSettings />
      <TransverterSettings />
    </>
  );
}
