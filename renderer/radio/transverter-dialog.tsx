import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { formatMegahertz } from "../../core/radio/frequency.ts";
import type { SequencerStep } from "../../core/radio/rig-config.ts";
import type { Transverter } from "../../core/radio/transverter.ts";
import { bindTo } from "../station/bindings.ts";
import { CancelOr } from "../ui/dialog.tsx";
import { FrequencyInput } from "../ui/frequency-input.tsx";
import {
  Button,
  Callout,
  Dialog,
  Field,
  IconButton,
  NumberInput,
  optionsFrom,
  Select,
  TextInput,
} from "../ui/index.ts";
import { useSave } from "../ui/use-save.ts";
import styles from "./radio.module.css";
import { SerialPortInput } from "./serial-port-input.tsx";

const DIRECTIONS = optionsFrom({ both: "Transmit and receive", transmit: "Transmit only", receive: "Receive only" });
const LINES = (["rts", "dtr"] as const).flatMap((line) =>
  [false, true].map((inverted) => ({
    line,
    inverted,
    value: `${line} ${inverted}`,
    label: `${line.toUpperCase()} ${inverted ? "low" : "high"}`,
  })),
);
const USUAL_STEPS = ["Preamp off", "Antenna relay", "Transverter", "Amplifier", "Relay", "Relay"];

function Sequencer({ steps, onChange }: { steps: SequencerStep[]; onChange(steps: SequencerStep[]): void }) {
  const edit = (index: number, changes: Partial<SequencerStep>) =>
    onChange(steps.with(index, { ...steps[index], ...changes }));
  const added: SequencerStep = {
    name: USUAL_STEPS[steps.length],
    path: "",
    line: "rts",
    inverted: false,
    settleMs: 50,
  };
  return (
    <div className={styles.sequencer}>
      <h3>Sequencer</h3>
      <p className="dim">Each line switches in turn and waits, then PTT follows. They are undone in reverse.</p>
      {steps.map((step, index) => (
        <div key={index} className={styles.step}>
          <span className="mono dim">{index + 1}</span>
          <TextInput
            aria-label={`Step ${index + 1} name`}
            maxLength={40}
            value={step.name}
            onChange={(name) => edit(index, { name })}
          />
          <SerialPortInput
            aria-label={`Step ${index + 1} port`}
            value={step.path}
            onCommit={(path) => edit(index, { path })}
          />
          <Select
            aria-label={`Step ${index + 1} line`}
            value={`${step.line} ${step.inverted}`}
            options={LINES}
            onChange={(chosen) =>
              LINES.filter(({ value }) => value === chosen).map(({ line, inverted }) => edit(index, { line, inverted }))
            }
          />
          <NumberInput
            places={0}
            aria-label={`Step ${index + 1} wait`}
            unit="ms"
            min={0}
            max={2000}
            value={step.settleMs}
            onCommit={(ms) => edit(index, { settleMs: ms })}
          />
          <IconButton
            icon={Trash2}
            label={`Remove step ${index + 1}`}
            onClick={() => onChange(steps.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button icon={Plus} disabled={steps.length === USUAL_STEPS.length} onClick={() => onChange([...steps, added])}>
        Add a step
      </Button>
    </div>
  );
}

interface TransverterDialogProps {
  initial: Transverter;
  onSave(transverter: Transverter): Promise<void>;
  onClose(): void;
}

export function TransverterDialog({ initial, onSave, onClose }: TransverterDialogProps) {
  const [draft, setDraft] = useState(initial);
  const { save, refusal } = useSave(() => onSave(draft), onClose);
  const edit = (changes: Partial<Transverter>) => setDraft((latest) => ({ ...latest, ...changes }));
  const bind = bindTo(draft, edit);
  const megahertz = (key: "lowHz" | "highHz") => (
    <FrequencyInput hz={draft[key]} onCommit={(hz) => edit({ [key]: hz })} />
  );
  const transmits = draft.direction !== "receive";
  const dial = [draft.lowHz, draft.highHz].map((hz) => formatMegahertz(hz - draft.offsetHz)).join("–");

  const footer = (
    <CancelOr onCancel={onClose} onClick={save}>
      Save
    </CancelOr>
  );
  return (
    <Dialog title="Transverter" onClose={onClose} footer={footer}>
      <div className={styles.pair}>
        <Field label="Name">
          <TextInput maxLength={60} {...bind.value("name")} />
        </Field>
        <Field label="Converts">
          <Select {...bind.value("direction")} options={DIRECTIONS} />
        </Field>
        <Field label="On the air, from">{megahertz("lowHz")}</Field>
        <Field label="To">{megahertz("highHz")}</Field>
        <Field label="Local oscillator" hint={`The rig's dial reads ${dial} MHz.`}>
          <NumberInput
            unit="MHz"
            value={draft.offsetHz / 1e6}
            onCommit={(mhz) => edit({ offsetHz: Math.round(mhz * 1e6) })}
          />
        </Field>
        {transmits && (
          <Field label="Drive limit" hint="Of the rig's power. Empty for no limit.">
            <NumberInput places={0} unit="%" min={1} max={100} {...bind.clearable("driveLimitPercent")} />
          </Field>
        )}
      </div>
      {transmits && <Sequencer steps={draft.sequencer} onChange={(sequencer) => edit({ sequencer })} />}
      {refusal && <Callout tone="danger">{refusal}</Callout>}
    </Dialog>
  );
}
