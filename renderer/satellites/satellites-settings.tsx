import { coordinatesToLocator } from "../../core/orbit/locator.ts";
import { type Axis, typedCoordinate } from "../../core/orbit/typed-coordinate.ts";
import { RigChooser } from "../radio/rig-settings.tsx";
import { api, useLive, useSettings } from "../station/api.ts";
import { Button, Callout, NumberInput, Setting, SettingGroup, Switch, TextInput } from "../ui/index.ts";
import { PointingSettings, RotorSettings } from "./rotor-settings.tsx";

/** A decimetre on the ground. */
const COORDINATE_PLACES = 6;

function CoordinateInput({ axis }: { axis: Axis }) {
  const [settings, change] = useSettings("passes");
  const key = `${axis}Deg` as const;
  const read = (text: string) => (text.trim() ? Number(typedCoordinate(text, axis).toFixed(COORDINATE_PLACES)) : null);
  return (
    <TextInput
      placeholder="From the locator"
      value={settings[key] === null ? "" : `${settings[key]}°`}
      onCommit={(text) => change({ [key]: read(text) })}
    />
  );
}

function PositionSettings() {
  const [{ latitudeDeg, longitudeDeg }, , bind] = useSettings("passes");
  const { place } = useLive("passes", "outlook");
  const exact = latitudeDeg !== null && longitudeDeg !== null;
  const inUse = place
    ? `Passes are for ${coordinatesToLocator(place)}, from ${exact ? "these coordinates" : "your locator"}.`
    : "Give both, or your locator under Station.";
  return (
    <SettingGroup title="Position for satellite passes">
      <Setting label="Latitude" hint="Such as 33.87 S or 33°52′ S. Without a letter, north is positive.">
        <CoordinateInput axis="latitude" />
      </Setting>
      <Setting label="Longitude" hint={`Without a letter, east is positive. ${inUse}`}>
        <CoordinateInput axis="longitude" />
      </Setting>
      <Setting label="Height" hint="Above sea level.">
        <NumberInput places={2} {...bind.committed("altitudeM")} min={-500} max={9000} unit="m" />
      </Setting>
      <Setting label="Minimum elevation" hint="Your horizon: passes rise and set at this height.">
        <NumberInput {...bind.committed("minElevationDeg")} min={0} max={80} unit="°" />
      </Setting>
    </SettingGroup>
  );
}

function WorkingSettings() {
  const [{ receiver }, change, bind] = useSettings("passes");
  const { calibrating, problem } = useLive("passes", "ranging");
  return (
    <>
      <SettingGroup title="Passes and Doppler">
        <Setting
          label="Update elements from CelesTrak"
          hint="Twice a day, over the internet. Orbital elements (TLE, OMM) can come from a file instead."
        >
          <Switch {...bind.flag("autoUpdate")} />
        </Setting>
        <Setting label="Alarm before a pass" hint="For the passes that you give one. Its sound is set under Alerts.">
          <NumberInput places={0} {...bind.committed("alarmMinutes")} min={0} max={120} unit="min" />
        </Setting>
        <Setting label="Pass recordings kept" hint="About 12 MB each. The oldest go first; reports and pictures stay.">
          <NumberInput places={0} {...bind.committed("keptRecordings")} min={1} max={1000} />
        </Setting>
        <Setting label="Tune the uplink too" hint="While you track a pass yourself. One radio is put in split.">
          <Switch {...bind.flag("tuneUplink")} />
        </Setting>
        <RigChooser
          label="Separate downlink receiver"
          hint="With two radios, the station's radio keeps the uplink."
          rig={receiver}
          change={(changes) => change({ receiver: changes })}
        />
      </SettingGroup>
      <SettingGroup title="Ranging">
        <Setting
          label="Station delay"
          hint="What your sound card and radios add to an echo. To measure it, send a picture while hearing yourself directly."
        >
          <NumberInput
            places={2}
            {...bind.clearable("stationDelayMs")}
            min={-500}
            max={2000}
            unit="ms"
            placeholder="Not measured"
          />
          <Button aria-pressed={calibrating} onClick={() => api.passes.calibrateByLoop(!calibrating)}>
            Measure
          </Button>
        </Setting>
        {calibrating && (
          <Callout tone={problem ? "warn" : "neutral"}>
            {problem ??
              "Now send any picture from the Studio, into a dummy load, with the receiver on your own signal."}
          </Callout>
        )}
      </SettingGroup>
    </>
  );
}

export function SatellitesSettings() {
  return (
    <>
      <PositionSettings />
      <RotorSettings />
      <PointingSettings />
      <WorkingSettings />
    </>
  );
}
