import { InputError } from "../../core/input-error.ts";
import { DEFAULT_PORTS, lacksPort } from "../../core/radio/default-ports.ts";
import { formatMegahertz } from "../../core/radio/frequency.ts";
import { rigFor } from "../../core/radio/likely-setup.ts";
import { modeLabel } from "../../core/radio/mode-label.ts";
import { RIG_KINDS, type RigConfig, type RigKind } from "../../core/radio/rig-config.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { RIG_MODELS, rigModelById } from "../../core/radio/rig-models.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { bindTo } from "../station/bindings.ts";
import { useQuery } from "../station/use-query.ts";
import {
  Button,
  Callout,
  NumberInput,
  type Option,
  Select,
  Setting,
  SettingGroup,
  Switch,
  TextInput,
} from "../ui/index.ts";
import { chooseModel } from "./choose-model.ts";
import { PortSetting } from "./port-setting.tsx";
import styles from "./radio.module.css";
import { baudOptions } from "./serial-port-input.tsx";

const THROUGH = "Through another program";
const UNLISTED = "Not listed";
const CHOICES: Option<string>[] = [
  { value: "none", label: "None" },
  ...RIG_MODELS.map(({ id, name }) => ({ value: id, label: name, group: name.split(" ")[0] })),
  { value: "icom", label: "Another Icom or Xiegu (CI-V)", group: UNLISTED },
  { value: "kenwood", label: "Another Kenwood or Elecraft", group: UNLISTED },
  { value: "yaesu", label: "Another recent Yaesu", group: UNLISTED },
  { value: "ft817", label: "One that works like an FT-817", group: UNLISTED },
  { value: "hamlib", label: "Any other, through Hamlib", group: UNLISTED },
  { value: "rigctld", label: "A rigctld that is already running", group: THROUGH },
  { value: "flrig", label: "flrig", group: THROUGH },
];
const SAFE_SUBSET =
  "Unless it names itself as a listed radio, it gets only the commands that its whole family shares. Hamlib may do more.";
const SUPPORT: Partial<Record<RigKind, string>> = {
  icom: SAFE_SUBSET,
  kenwood: SAFE_SUBSET,
  yaesu: SAFE_SUBSET,
  ft817: "It gets only the FT-817's commands. Hamlib may do more.",
  hamlib: "Afterglow starts Hamlib's rigctld, which drives the model that you choose below.",
};
const KEYWORDS = `${CHOICES.map(({ label }) => label).join(" ")} CAT serial COM port speed baud address`;
const SPEEDS = [1200, 4800, 9600, 19_200, 38_400, 57_600, 115_200];

interface RigFields {
  rig: RigConfig;
  change(changes: Partial<RigConfig>): Promise<void>;
}

/** A model that was chosen for another kind of control no longer counts. */
function modelOf({ model, kind }: RigConfig): RigModel | null {
  const chosen = rigModelById(model);
  return chosen?.protocol === kind ? chosen : null;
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
  const bind = bindTo(rig, change);
  return (
    <>
      <PortSetting
        label="CAT port"
        hint={rig.rtsHigh ? "RTS will be held high, so not a port whose RTS keys." : "The radio's serial or USB port."}
        {...bind.committed("path")}
        likely={modelOf(rig)?.port}
      />
      <Setting label="Speed" hint="As set in the radio's menu.">
        <Select {...bind.value("baudRate")} options={baudOptions(SPEEDS, rig.baudRate)} />
      </Setting>
      <Setting label="Hold lines high" hint="For a handshake or a line-powered cable. Never a PTT line.">
        <Switch label="RTS" {...bind.flag("rtsHigh")} />
        <Switch label="DTR" {...bind.flag("dtrHigh")} />
      </Setting>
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

/** Only offered: a station that is wired for VOX may send its microphone when keyed by CAT. */
function CatKeyingOffer() {
  const [{ method }, change] = useSettings("radio", "ptt");
  if (method !== "vox") return null;
  const action = (
    <Button small onClick={() => change({ method: "cat" })}>
      Key it by CAT
    </Button>
  );
  return (
    <Callout action={action}>
      PTT is still VOX. This connection can key the radio too, which is surer. Choosing it sends nothing.
    </Callout>
  );
}

function Connection() {
  const { hz, mode, identity, problem } = useLive("radio", "rig");
  const [{ rig }] = useSettings("radio");
  if (lacksPort(rig) && problem) return <Callout>Choose the radio’s port. None is opened until you do.</Callout>;
  if (problem) return <Callout tone="danger">{problem}</Callout>;
  if (hz === null) return <Callout>Finding the radio…</Callout>;
  return (
    <>
      <Callout tone="good">
        Connected. The radio is on {formatMegahertz(hz)} MHz{mode && ` ${modeLabel(mode)}`}. {identity?.sentence}
      </Callout>
      <CatKeyingOffer />
    </>
  );
}

function MenuSettings({ model: { menu, dataMode } }: { model: RigModel }) {
  const settings = [...menu, ...(dataMode === "none" ? [] : [{ name: "Mode", value: "USB-D, LSB-D or FM-D" }])];
  if (settings.length === 0) return null;
  return (
    <div className={styles.menu}>
      <span className="dim">Set on the radio</span>
      <ul>
        {settings.map(({ name, value }) => (
          <li key={name}>
            {name} <b>{value}</b>
          </li>
        ))}
      </ul>
    </div>
  );
}

interface RigChooserProps extends RigFields {
  label: string;
  hint: string;
  /** For the station's own radio, whose model settles more than its connection. */
  onModel?(model: RigModel): unknown;
}

/** The rows that say how to reach one radio. */
export function RigChooser({ rig, change, label, hint, onModel }: RigChooserProps) {
  const { kind } = rig;
  const model = modelOf(rig);
  const joins = kind === "rigctld" || kind === "flrig";
  function choose(id: string) {
    const listed = rigModelById(id);
    if (listed) return onModel ? onModel(listed) : change(rigFor(listed, rig));
    const kind = RIG_KINDS.find((each) => each === id);
    const isUsual = Object.values(DEFAULT_PORTS).includes(rig.port);
    const port = isUsual ? DEFAULT_PORTS[kind === "flrig" ? "flrig" : "rigctld"] : rig.port;
    return change({ kind, model: null, port });
  }
  return (
    <>
      <Setting label={label} hint={(!model && SUPPORT[kind]) || hint} keywords={KEYWORDS}>
        <Select value={model?.id ?? kind} options={CHOICES} onChange={choose} />
      </Setting>
      {model && onModel && <MenuSettings model={model} />}
      {kind === "hamlib" && <HamlibModel rig={rig} change={change} />}
      {kind !== "none" && !joins && <SerialFields rig={rig} change={change} />}
      {(joins || kind === "hamlib") && <NetworkFields rig={rig} change={change} />}
    </>
  );
}

export function RigSettings() {
  const [rig, change] = useSettings("radio", "rig");
  const hint = "A listed one fills in its speed, handshake, PTT and sound card.";
  return (
    <SettingGroup title="Rig control">
      <RigChooser rig={rig} change={change} label="Radio" hint={hint} onModel={chooseModel} />
      {rig.kind !== "none" && <Connection />}
    </SettingGroup>
  );
}
