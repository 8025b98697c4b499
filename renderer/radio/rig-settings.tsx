import { InputError } from "../../core/input-error.ts";
import { DEFAULT_PORTS } from "../../core/radio/default-ports.ts";
import { formatMegahertz } from "../../core/radio/frequency.ts";
import { modeLabel } from "../../core/radio/mode-label.ts";
import type { RigConfig, RigKind } from "../../core/radio/rig-config.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { Callout, NumberInput, type Option, Select, Setting, SettingGroup, Switch, TextInput } from "../ui/index.ts";
import { SerialPortInput } from "./serial-port-input.tsx";

const THROUGH = "Through another program";
const DIRECT = "Straight to the radio";
const KINDS: Option<RigKind>[] = [
  { value: "none", label: "None" },
  { value: "icom", label: "Icom or Xiegu (CI-V)", group: DIRECT },
  { value: "kenwood", label: "Kenwood or Elecraft", group: DIRECT },
  { value: "yaesu", label: "Yaesu FT-450, 710, 891, 991, FTDX", group: DIRECT },
  { value: "ft817", label: "Yaesu FT-817, 818, 857, 897", group: DIRECT },
  { value: "hamlib", label: "Hamlib, started by Afterglow", group: THROUGH },
  { value: "rigctld", label: "A rigctld that is already running", group: THROUGH },
  { value: "flrig", label: "flrig", group: THROUGH },
];
const KEYWORDS = `${KINDS.map(({ label }) => label).join(" ")} CAT serial COM port speed baud address`;
const SPEEDS = [1200, 4800, 9600, 19_200, 38_400, 57_600, 115_200];

interface RigFields {
  rig: RigConfig;
  change(changes: Partial<RigConfig>): Promise<void>;
}

function parseCivAddress(text: string): number {
  const address = Number(`0x${text.trim().replace(/^0x|h$/gi, "")}`);
  if (!(address >= 1 && address <= 0xdf)) throw new InputError("Enter two hexadecimal digits, such as 94 or A4.");
  return address;
}

function HamlibModel({ rig, change }: RigFields) {
  const { data: models } = useQuery(() => api.radio.hamlibModels());
  const options = models?.map(({ model, name }) => ({ value: model, label: name })) ?? [];
  return (
    <Setting label="Radio model" error={models === null ? "Hamlib is not installed." : undefined}>
      <Select value={rig.hamlibModel} options={options} onChange={(hamlibModel) => change({ hamlibModel })} />
    </Setting>
  );
}

function SerialFields({ rig, change }: RigFields) {
  const speeds = [...new Set([...SPEEDS, rig.baudRate])].map((value) => ({ value, label: `${value} baud` }));
  return (
    <>
      <Setting label="CAT port" hint="The radio's serial or USB port.">
        <SerialPortInput value={rig.path} onCommit={(path) => change({ path })} />
      </Setting>
      <Setting label="Speed" hint="As set in the radio's menu.">
        <Select value={rig.baudRate} options={speeds} onChange={(baudRate) => change({ baudRate })} />
      </Setting>
      {rig.kind !== "hamlib" && (
        <Setting label="Hold lines high" hint="For a handshake or a line-powered cable. Never a PTT line.">
          <Switch label="RTS" checked={rig.rtsHigh} onChange={(rtsHigh) => change({ rtsHigh })} />
          <Switch label="DTR" checked={rig.dtrHigh} onChange={(dtrHigh) => change({ dtrHigh })} />
        </Setting>
      )}
      {rig.kind === "icom" && (
        <Setting label="CI-V address" hint="94 for an IC-7300, A4 for an IC-705, A2 for an IC-9700.">
          <TextInput
            className="mono"
            value={rig.civAddress.toString(16).toUpperCase().padStart(2, "0")}
            onCommit={(text) => change({ civAddress: parseCivAddress(text) })}
          />
        </Setting>
      )}
    </>
  );
}

function NetworkFields({ rig, change }: RigFields) {
  const ours = rig.kind === "hamlib";
  return (
    <>
      {!ours && (
        <Setting label="Address" hint="127.0.0.1 is this computer.">
          <TextInput className="mono" value={rig.host} onCommit={(host) => change({ host })} />
        </Setting>
      )}
      <Setting
        label="Network port"
        hint={ours ? "Other programs on this computer can share the radio here." : undefined}
      >
        <NumberInput places={0} min={1} max={65_535} value={rig.port} onCommit={(port) => change({ port })} />
      </Setting>
    </>
  );
}

function Connection() {
  const { hz, mode, problem } = useLive("radio", "rig");
  if (problem) return <Callout tone="danger">{problem}</Callout>;
  if (hz === null) return <Callout>Finding the radio…</Callout>;
  return (
    <Callout tone="good">
      Connected. The radio is on {formatMegahertz(hz)} MHz{mode && ` ${modeLabel(mode)}`}.
    </Callout>
  );
}

/** The rows that say how to reach one radio. */
export function RigChooser({ rig, change, label, hint }: RigFields & { label: string; hint: string }) {
  const { kind } = rig;
  const joins = kind === "rigctld" || kind === "flrig";
  function choose(kind: RigKind) {
    const isUsual = Object.values(DEFAULT_PORTS).includes(rig.port);
    return change({ kind, port: isUsual ? DEFAULT_PORTS[kind === "flrig" ? "flrig" : "rigctld"] : rig.port });
  }
  return (
    <>
      <Setting label={label} hint={hint} keywords={KEYWORDS}>
        <Select value={kind} options={KINDS} onChange={choose} />
      </Setting>
      {kind === "hamlib" && <HamlibModel rig={rig} change={change} />}
      {kind !== "none" && !joins && <SerialFields rig={rig} change={change} />}
      {(joins || kind === "hamlib") && <NetworkFields rig={rig} change={change} />}
    </>
  );
}

export function RigSettings() {
  const [{ rig }, changeRadio] = useSettings("radio");
  const change = (changes: Partial<RigConfig>) => changeRadio({ rig: { ...rig, ...changes } });
  return (
    <SettingGroup title="Rig control">
      <RigChooser rig={rig} change={change} label="Radio" hint="With CAT control, frequency and mode follow the rig." />
      {rig.kind !== "none" && <Connection />}
    </SettingGroup>
  );
}
