import { RIG_MODES } from "../../../core/radio/rig-mode.ts";
import { type Channel, channelSchema } from "../../../core/radio/satellite-list.ts";
import { bindTo } from "../../station/bindings.ts";
import { FrequencyInput } from "../../ui/frequency-input.tsx";
import { eitherOr, Field, NumberInput, optionsFrom, Select, TextInput } from "../../ui/index.ts";
import styles from "./list.module.css";

const MODES = RIG_MODES.map((value) => ({ value, label: value }));
const SIGNALS = optionsFrom({ sstv: "SSTV", lrpt: "LRPT, by SDR" });
const SENSES = eitherOr("Normal", "Inverting");
const LEGS = optionsFrom({ neither: "Both legs", uplink: "Downlink only", downlink: "Uplink only" });

export const newChannel = (): Channel =>
  channelSchema.parse({ id: `channel-${Date.now().toString(36)}`, name: "SSTV", downlinkHz: 145_800_000 });

export function ChannelFields({ channel, onChange }: { channel: Channel; onChange(changes: Partial<Channel>): void }) {
  const bind = bindTo(channel, onChange);
  const frequency = (key: "downlinkHz" | "uplinkHz") => ({
    hz: channel[key],
    lowestHz: 1e6,
    onCommit: (hz: number) => onChange({ [key]: hz }),
  });
  const offset = (key: "downlinkOffsetHz" | "uplinkOffsetHz") => (
    <NumberInput places={0} {...bind.committed(key)} min={-1e6} max={1e6} unit="Hz" />
  );
  return (
    <div className={styles.fields}>
      <Field label="Channel name">
        <TextInput {...bind.value("name")} maxLength={60} />
      </Field>
      <Field label="Signal">
        <Select {...bind.value("signal")} options={SIGNALS} />
      </Field>
      <Field label="Passband">
        <NumberInput
          value={channel.passbandHz / 1000 || null}
          placeholder="One channel"
          min={0}
          max={20_000}
          unit="kHz"
          onClear={() => onChange({ passbandHz: 0 })}
          onCommit={(khz) => onChange({ passbandHz: Math.round(khz * 1000) })}
        />
      </Field>
      <Field label={channel.passbandHz > 0 ? "Downlink centre" : "Downlink"}>
        <FrequencyInput {...frequency("downlinkHz")} />
      </Field>
      <Field label="Downlink mode">
        <Select {...bind.value("downlinkMode")} options={MODES} />
      </Field>
      <Field label="Downlink offset">{offset("downlinkOffsetHz")}</Field>
      <Field label={channel.passbandHz > 0 ? "Uplink centre" : "Uplink"}>
        <FrequencyInput
          {...frequency("uplinkHz")}
          placeholder="None"
          onClear={() => onChange({ uplinkHz: null, fixedLeg: "neither" })}
        />
      </Field>
      {channel.uplinkHz !== null && (
        <>
          <Field label="Uplink mode">
            <Select {...bind.value("uplinkMode")} options={MODES} />
          </Field>
          <Field label="Uplink offset">{offset("uplinkOffsetHz")}</Field>
          <Field label="Correct Doppler on">
            <Select {...bind.value("fixedLeg")} options={LEGS} />
          </Field>
          {channel.passbandHz > 0 ? (
            <Field label="Transponder">
              <Select {...bind.value("inverting")} options={SENSES} />
            </Field>
          ) : (
            <Field label="CTCSS tone">
              <NumberInput {...bind.clearable("toneHz")} placeholder="None" min={60} max={260} unit="Hz" />
            </Field>
          )}
        </>
      )}
    </div>
  );
}
