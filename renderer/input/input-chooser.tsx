import { RefreshCw } from "lucide-react";
import type { ComponentType } from "react";
import { findCard } from "../../core/sound-card-name.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import type { FieldProps } from "../ui/field.tsx";
import { Callout, Field, IconButton, type Option, optionsFrom, Segmented, Select } from "../ui/index.ts";
import { type Level, LevelMeter, useLevel } from "./level-meter.tsx";

const CHANNELS = optionsFrom({ left: "Left", right: "Right", both: "Both" });

const CARD = "card:";

function adviceOn({ peakDb, clipping }: Level): string {
  if (clipping) return "Clipping. Turn down the receiver's volume or the input level.";
  if (peakDb < -90) return "Silence. Check the cable, the channel, and that Afterglow may use the microphone.";
  return peakDb < -50 ? "Very quiet. It will decode, but more volume would help." : "A good level.";
}

export const adviceOnGaps = (gaps: number): string =>
  `The input has lost sound ${gaps === 1 ? "once" : `${gaps} times`} lately, which can shift a picture. Close busy programs, and plug the sound card in without a hub.`;

function LevelRow({ Row }: { Row: ComponentType<FieldProps> }) {
  const level = useLevel();
  return (
    <Row label="Level" hint={adviceOn(level)}>
      <LevelMeter level={level} />
    </Row>
  );
}

/** The input's controls, for Settings, the first-run guide and the status bar. */
export function InputChooser({ Row = Field }: { Row?: ComponentType<FieldProps> }) {
  const [{ source, input }, change] = useSettings("receiving");
  const status = useLive("receiving", "input");
  const devices = useQuery(() => api.shell.audioDevices());
  const gaps = useLive("receiving", "inputGaps");
  const cards = (devices.data ?? []).filter(({ inputChannels }) => inputChannels > 0);
  // A card that we hold open may be missing from the list, and so is one that is unplugged.
  const chosen = input.deviceName === null ? "" : (findCard(cards, input.deviceName)?.name ?? input.deviceName);
  const names = new Set([...cards.map(({ name }) => name), chosen]);
  names.delete("");
  const options: Option<string>[] = [
    { value: "simulated", label: "Simulated band" },
    { value: "off", label: "Nothing" },
    { value: CARD, label: "The system's default input", group: "Sound cards" },
    ...[...names].map((name) => ({ value: CARD + name, label: name, group: "Sound cards" })),
  ];
  const choose = (value: string) =>
    value === "simulated" || value === "off"
      ? change({ source: value })
      : change({ source: "sound-card", input: { deviceName: value.slice(CARD.length) || null } });
  const problem = status.problem ?? devices.error;

  return (
    <>
      <Row label="Listen to" hint="The sound card input that your receiver is wired to.">
        <Select value={source === "sound-card" ? CARD + chosen : source} options={options} onChange={choose} />
        <IconButton icon={RefreshCw} label="Look for sound cards again" onClick={devices.reload} />
      </Row>
      {source === "sound-card" && (
        <Row label="Channel">
          <Segmented
            label="Channel"
            value={input.channel}
            options={CHANNELS}
            onChange={(channel) => change({ input: { channel } })}
          />
        </Row>
      )}
      {status.health === "listening" && <LevelRow Row={Row} />}
      {source === "sound-card" && gaps > 0 && <Callout tone="warn">{adviceOnGaps(gaps)}</Callout>}
      {problem && <Callout tone="danger">{problem}</Callout>}
    </>
  );
}
