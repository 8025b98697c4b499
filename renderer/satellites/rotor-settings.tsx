import { deadBandDeg } from "../../core/orbit/helix.ts";
import type { RotorConfig, RotorKind } from "../../core/orbit/rotor/config.ts";
import { baudOptions, SerialPortInput } from "../radio/serial-port-input.tsx";
import { api, useLive, useSettings } from "../station/api.ts";
import {
  Button,
  Callout,
  NumberInput,
  optionsFrom,
  Select,
  Setting,
  SettingGroup,
  Switch,
  TextInput,
} from "../ui/index.ts";
import { bearing, degrees } from "./words.ts";

const KINDS = optionsFrom<RotorKind>({
  none: "None",
  "gs-232a": "Yaesu GS-232A",
  "gs-232b": "Yaesu GS-232B",
  easycomm: "EasyComm II",
  rot2prog: "SPID Rot2Prog",
  rotctld: "A rotctld that is running",
  simulated: "Simulated, to try it out",
});
const KEYWORDS = `${KINDS.map(({ label }) => label).join(" ")} serial COM port baud limits slew offset beam park`;
const SPEEDS = [600, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];
const ROT2PROG_BAUD = 600;

type NumberKey = { [Key in keyof RotorConfig]: RotorConfig[Key] extends number ? Key : never }[keyof RotorConfig];

function useRotor() {
  const [rotor, change, bind] = useSettings("passes", "rotor");
  const number = (key: NumberKey, unit = "°", label?: string) => (
    <NumberInput aria-label={label} unit={unit} {...bind.committed(key)} />
  );
  return { rotor, change, bind, number };
}

function Connection() {
  const status = useLive("passes", "rotor");
  if (!status) return <Callout>Choose the rotor's port.</Callout>;
  if (status.fault) return <Callout tone="danger">{status.fault}</Callout>;
  if (!status.position) return <Callout>Finding the rotor…</Callout>;
  const azimuthDeg = status.position.azimuthDeg > 90 ? -10 : 10;
  const action =
    status.activity === "idle" ? (
      <Button small onClick={() => api.passes.jogRotor({ azimuthDeg, elevationDeg: 0 })}>
        Test: turn 10°
      </Button>
    ) : (
      <Button small variant="danger" onClick={() => api.passes.stopRotor()}>
        Stop
      </Button>
    );
  return (
    <Callout tone={status.alarm ? "danger" : "good"} action={action}>
      {status.alarm ?? `Connected. The rotor is at ${bearing(status.position)}.`}
    </Callout>
  );
}

export function RotorSettings() {
  const { rotor, change, bind, number } = useRotor();
  const { kind } = rotor;
  const serial = !["none", "rotctld", "simulated"].includes(kind);
  const usualBaud = rotor.baudRate === ROT2PROG_BAUD ? 9600 : rotor.baudRate;
  return (
    <SettingGroup title="Rotor">
      <Setting
        label="Rotor controller"
        keywords={KEYWORDS}
        hint="An azimuth and elevation rotator, for following satellites."
      >
        <Select
          value={kind}
          options={KINDS}
          onChange={(kind) => change({ kind, baudRate: kind === "rot2prog" ? ROT2PROG_BAUD : usualBaud })}
        />
      </Setting>
      {serial && (
        <>
          <Setting label="Rotor port" hint="The controller's serial or USB port.">
            <SerialPortInput {...bind.committed("path")} />
          </Setting>
          <Setting label="Rotor port speed" hint="As set on the controller.">
            <Select {...bind.value("baudRate")} options={baudOptions(SPEEDS, rotor.baudRate)} />
          </Setting>
        </>
      )}
      {kind === "rotctld" && (
        <>
          <Setting label="Address of rotctld" hint="127.0.0.1 is this computer.">
            <TextInput className="mono" {...bind.committed("host")} />
          </Setting>
          <Setting label="Port of rotctld">{number("port", "")}</Setting>
        </>
      )}
      {kind !== "none" && (
        <>
          <Setting label="Azimuth limits" hint="As the controller shows them: 0 to 450, −180 to 180, 0 to 360.">
            {number("minAzimuthDeg", "to")}
            {number("maxAzimuthDeg", "°", "Highest azimuth")}
          </Setting>
          <Setting
            label="Elevation limits"
            hint="Up to 180 lets a pass be flown flipped. Use 0 to 0 with no elevation motor."
          >
            {number("minElevationDeg", "to")}
            {number("maxElevationDeg", "°", "Highest elevation")}
          </Setting>
          <Connection />
        </>
      )}
    </SettingGroup>
  );
}

export function PointingSettings() {
  const { rotor, bind, number } = useRotor();
  if (rotor.kind === "none") return null;
  return (
    <SettingGroup title="Rotor pointing">
      <Setting label="Azimuth slew rate" hint="360 divided by the seconds that a full turn takes.">
        {number("azimuthDegPerSecond", "°/s")}
      </Setting>
      <Setting label="Elevation slew rate">{number("elevationDegPerSecond", "°/s")}</Setting>
      <Setting label="Azimuth offset" hint="What the controller shows when the antenna points true north.">
        {number("azimuthOffsetDeg")}
      </Setting>
      <Setting label="Elevation offset" hint="What it shows when the antenna is level.">
        {number("elevationOffsetDeg")}
      </Setting>
      <Setting
        label="Beam width"
        hint={`Sets the dead band, now ${degrees(deadBandDeg(rotor.beamWidthDeg), 1)}. The helix designer can fill it in.`}
      >
        {number("beamWidthDeg")}
      </Setting>
      <Setting
        label="Swing round the end stop"
        hint="Where a pass crosses it and cannot be flipped: lose a minute, rather than the part beyond the stop."
      >
        <Switch {...bind.flag("swingAtStop")} />
      </Setting>
      <Setting label="Park after each pass">
        <Switch {...bind.flag("parkAfterPass")} />
      </Setting>
      <Setting label="Park position" hint="Azimuth and elevation, as the controller shows them.">
        {number("parkAzimuthDeg")}
        {number("parkElevationDeg", "°", "Park elevation")}
      </Setting>
    </SettingGroup>
  );
}
