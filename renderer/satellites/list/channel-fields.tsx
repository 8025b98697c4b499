import { RIG_MODES } from "../../../core/radio/rig-mode.ts";
import { type Channel, channelSchema } from "../../../core/radio/satellite-list.ts";
import { Field, NumberInput, Select, TextInput } from "../../ui/index.ts";
import styles from "./list.module.css";

const MODES = RIG_MODES.map((value) => ({ value, label: value }));
const SIGNALS = [
  { value: "sstv", label: "SSTV" },
  { value: "lrpt", label: "LRPT, by SDR" },
] as const;
const SENSES = [
  { value: false, label: "Normal" },
  { value: true, label: "Inverting" },
];
const LEGS = [
  { value: "neither", label: "Both legs" },
  { value: "uplink", label: "Downlink only" },
  { value: "downlink", label: "Uplink only" },
] as const;

export const newChannel = (): Channel =>
  channelSchema.parse({ id: `channel-${Date.now().toString(36)}`, name: "SSTV", downlinkHz: 145_800_000 });

export function ChannelFields({ channel, onChange }: { channel: Channel; onChange(changes: Partial<Channel>): void }) {
  const frequency = (key: "downlinkHz" | "uplinkHz") => ({
    value: channel[key] && channel[key] / 1e6,
    min: 1,
    max: 300_000,
    unit: "MHz",
    onCommit: (mhz: number) => onChange({ [key]: Math.round(mhz * 1e6) }),
  });
  const offset = (key: "downlinkOffsetHz" | "uplinkOffsetHz") => (
    <NumberInput
      places={0}
      value={channel[key]}
      min={-1e6}
      max={1e6}
      unit="Hz"
      onCommit={(hz) => onChange({ [key]: hz })}
    />
  );
  return (
    <div className={styles.fields}>
      <Field label="Channel name">
        <TextInput value={channel.name} maxLength={60} onChange={(name) => onChange({ name })} />
      </Field>
      <Field label="Signal">
        <Select value={channel.signal} options={SIGNALS} onChange={(signal) => onChange({ signal })} />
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
        <NumberInput {...frequency("downlinkHz")} />
      </Field>
      <Field label="Downlink mode">
        <Select value={channel.downlinkMode} options={MODES} onChange={(downlinkMode) => onChange({ downlinkMode })} />
      </Field>
      <Field label="Downlink offset">{offset("downlinkOffsetHz")}</Field>
      <Field label={channel.passbandHz > 0 ? "Uplink centre" : "Uplink"}>
        <NumberInput
          {...frequency("uplinkHz")}
          placeholder="None"
          onClear={() => onChange({ uplinkHz: null, fixedLeg: "neither" })}
        />
      </Field>
      {channel.uplinkHz !== null && (
        <>
          <Field label="Uplink mode">
            <Select value={channel.uplinkMode} options={MODES} onChange={(uplinkMode) => onChange({ uplinkMode })} />
          </Field>
          <Field label="Uplink offset">{offset("uplinkOffsetHz")}</Field>
          <Field label="Correct Doppler on">
            <Select value={channel.fixedLeg} options={LEGS} onChange={(fixedLeg) => onChange({ fixedLeg })} />
          </Field>
          {channel.passbandHz > 0 ? (
            <Field label="Transponder">
              <Select value={channel.inverting} options={SENSES} onChange={(inverting) => onChange({ inverting })} />
            </Field>
          ) : (
            <Field label="CTCSS tone">
              <NumberInput
                value={channel.toneHz}
                placeholder="None"
                min={60}
                max={260}
                unit="Hz"
                onClear={() => onChange({ toneHz: null })}
                onCommit={(toneHz) => onChange({ toneHz })}
              />
            </Field>
          )}
        </>
      )}
    </div>
  );
}
