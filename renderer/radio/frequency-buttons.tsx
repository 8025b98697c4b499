import { Star, X } from "lucide-react";
import { type FormEvent, useState } from "react";
import { bandAtMhz } from "../../core/logbook/bands.ts";
import { CALLING_FREQUENCIES } from "../../core/radio/calling-frequencies.ts";
import { keepingData } from "../../core/radio/data-mode.ts";
import { formatMegahertz } from "../../core/radio/frequency.ts";
import { modeLabel } from "../../core/radio/mode-label.ts";
import { LONGEST_PRESET_NAME, MOST_PRESETS, type Preset } from "../../core/radio/presets.ts";
import { api, changeSettings, currentSettings, useLive, useSettings } from "../station/api.ts";
import { Button, IconButton, TextInput, toast, toastWithUndo } from "../ui/index.ts";
import styles from "./radio.module.css";

const presetsWithout = (hz: number): Preset[] => currentSettings().radio.presets.filter((each) => each.hz !== hz);

/** Keeping a frequency again renames it. */
async function keep(preset: Preset): Promise<void> {
  const others = presetsWithout(preset.hz);
  if (others.length >= MOST_PRESETS) return toast(`${MOST_PRESETS} frequencies can be kept. Remove one first.`);
  await changeSettings("radio", { presets: [...others, preset].sort((a, b) => a.hz - b.hz) });
}

async function remove(preset: Preset): Promise<void> {
  await changeSettings("radio", { presets: presetsWithout(preset.hz) });
  toastWithUndo(`${formatMegahertz(preset.hz)} MHz was removed from your frequencies.`, () => keep(preset));
}

function TuneTo({ hz, mode, words }: Omit<Preset, "name"> & { words: (string | null | undefined)[] }) {
  const { hz: tunedHz } = useLive("radio", "rig");
  const detail = words.filter(Boolean).join(" · ");
  return (
    <Button
      aria-pressed={hz === tunedHz}
      title={detail}
      onClick={() => api.radio.setFrequency({ hz, mode: mode ?? undefined })}
    >
      <span className="mono">{formatMegahertz(hz)}</span>
      <small className="truncate">{detail}</small>
    </Button>
  );
}

function KeepFrequency() {
  const { hz, mode } = useLive("radio", "rig");
  const [name, setName] = useState("");
  function submit(event: FormEvent) {
    event.preventDefault();
    if (hz) void keep({ hz, mode, name }).then(() => setName(""));
  }
  return (
    <form className="row" onSubmit={submit}>
      <TextInput
        aria-label="A name for this frequency"
        placeholder="Name, such as Club net"
        maxLength={LONGEST_PRESET_NAME}
        value={name}
        onChange={setName}
      />
      <Button type="submit" icon={Star} disabled={!hz}>
        Keep {hz ? formatMegahertz(hz) : "this one"}
      </Button>
    </form>
  );
}

/** The operator's own frequencies, and then the calling frequencies. */
export function FrequencyButtons() {
  const [{ presets }] = useSettings("radio");
  const { mode: tunedMode } = useLive("radio", "rig");
  return (
    <>
      <div className={styles.calling}>
        {presets.map((preset) => (
          <div key={preset.hz} className={styles.preset}>
            <TuneTo
              {...preset}
              words={[preset.name || bandAtMhz(preset.hz / 1e6), preset.mode && modeLabel(preset.mode)]}
            />
            <IconButton small icon={X} label={`Remove ${formatMegahertz(preset.hz)}`} onClick={() => remove(preset)} />
          </div>
        ))}
        {CALLING_FREQUENCIES.map(({ hz, mode, band, note }) => (
          <TuneTo key={hz} hz={hz} mode={keepingData(mode, tunedMode)} words={[band, mode, note]} />
        ))}
      </div>
      <KeepFrequency />
    </>
  );
}
