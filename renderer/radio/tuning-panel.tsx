import { Settings2 } from "lucide-react";
import { formatMegahertz, parseFrequency } from "../../core/radio/frequency.ts";
import { modeLabel } from "../../core/radio/mode-label.ts";
import type { RigMode } from "../../core/radio/rig-mode.ts";
import { api, useLive, useMayTransmit } from "../station/api.ts";
import { Button, Callout, Field, goTo, Select, TextInput } from "../ui/index.ts";
import { FrequencyButtons } from "./frequency-buttons.tsx";
import { LevelSlider, TuneButton } from "./level-controls.tsx";
import styles from "./radio.module.css";

const PICTURE_MODES: RigMode[] = ["LSB", "USB", "FM", "PKTLSB", "PKTUSB", "PKTFM"];

/** What opens under the frequency in the status bar. */
export function TuningPanel() {
  const { controlled, hz, mode, problem, pttProblem } = useLive("radio", "rig");
  const mayTransmit = useMayTransmit();
  const modes = [...new Set([...PICTURE_MODES, mode])].map((value) => ({
    value,
    label: value ? modeLabel(value) : "–",
    disabled: !value,
  }));
  return (
    <div className={styles.tuning}>
      {(problem ?? pttProblem) && <Callout tone="danger">{problem ?? pttProblem}</Callout>}
      {!controlled && (
        <p className="dim">Without rig control, say where your dial is. It goes with each picture and contact.</p>
      )}
      <fieldset disabled={!mayTransmit}>
        <div className={styles.pair}>
          <Field label="Frequency, MHz">
            <TextInput
              className="mono"
              placeholder="14.230"
              value={hz ? formatMegahertz(hz) : ""}
              onCommit={(text) => api.radio.setFrequency({ hz: parseFrequency(text) })}
            />
          </Field>
          <Field label="Mode">
            <Select value={mode} options={modes} onChange={(mode) => mode && api.radio.setMode(mode)} />
          </Field>
        </div>
        <FrequencyButtons />
        <Field label="Transmit level">
          <LevelSlider />
          <TuneButton />
        </Field>
      </fieldset>
      <Button variant="quiet" icon={Settings2} onClick={() => goTo("settings", { section: "radio" })}>
        {controlled ? "Radio settings" : "Set up rig control"}
      </Button>
    </div>
  );
}
