/** Gives a system's ports the names that the operator sees and saves, alike on every back end. */
import { readlinkSync } from "node:fs";
import { basename } from "node:path";
import { attempt } from "../../core/fault.ts";
import { isCutFrom, makeOf, type NamedCard, socketNumberIn } from "../../core/sound-card-name.ts";
import type { AudioDevice } from "./audio.ts";
import type { Port } from "./back-end.ts";

export type NamedPort = Port & NamedCard;
type Identity = Pick<Port, "label" | "place" | "cutLabel">;

/** Every card is one of these, or is reached by one. */
const ALSA_SECOND_WAYS =
  /^(sysdefault|front|rear|center_lfe|side|surround\d+|iec958|spdif|hdmi|modem|phoneline|dmix|a52|lavrate|samplerate|speexrate|speex|upmix|vdownmix|usbstream)$/;

export const isAlsaSecondWay = (pcm: string): boolean => ALSA_SECOND_WAYS.test(pcm);

/** ALSA's card number changes with the order of plugging. The socket, such as USB's 1-2, does not. */
export function alsaIdentity(title: string, card: number, part: number): Identity {
  const bus = attempt(() => readlinkSync(`/sys/class/sound/card${card}/device`), ["ENOENT", "EINVAL"]);
  return {
    label: part === 0 ? title : `${title} (part ${part})`,
    place: bus && basename(bus).replace(/:\d+\.\d+$/, ""),
  };
}

/** MME cuts its names short. DirectSound lists the same cards whole. */
export function windowsIdentity(cutLabel: string, wholeLabels: string[]): Identity {
  const [whole, ...others] = new Set(wholeLabels.filter((label) => isCutFrom(cutLabel, label)));
  const label = whole !== undefined && others.length === 0 ? whole : cutLabel;
  return { label, cutLabel, place: socketNumberIn(label) ?? "1" };
}

const numbered = (label: string, ordinal: number): string => (ordinal > 1 ? `${label} #${ordinal}` : label);

/** Identical cards are marked with their place, so that none inherits the name of a twin that is unplugged. */
export function namePorts(ports: Port[]): NamedPort[] {
  return ports.map((port) => {
    const { label, cutLabel = label, place, direction } = port;
    const alike = ports.filter((other) => makeOf(other.label) === makeOf(label));
    const rivals = alike.filter((other) => other.direction === direction);
    const hasTwin = !port.unlisted && (rivals.length > 1 || alike.some((other) => other.place !== place));
    const isPlaced = place !== undefined && rivals.filter((other) => other.place === place).length === 1;
    const marked = `${label} #${isPlaced ? place : rivals.indexOf(port) + 1}`;
    // Release 0.1 counted the cards of one label in the order in which they were listed.
    const namesakes = ports.filter(
      (other) => other.direction === direction && (other.cutLabel ?? other.label) === cutLabel,
    );
    const ordinal = namesakes.indexOf(port) + 1;
    const name = hasTwin ? marked : numbered(label, ordinal);
    const known = [numbered(cutLabel, ordinal), numbered(label, ordinal), ...(isPlaced ? [marked] : [])];
    return { ...port, name, otherNames: [...new Set(known)].filter((other) => other !== name) };
  });
}

/** A card's input and output are one device where they share a name. */
export function devicesOf(ports: NamedPort[]): AudioDevice[] {
  return [...Map.groupBy(ports, ({ name }) => name)].map(([name, sides]) => ({
    name,
    otherNames: [...new Set(sides.flatMap(({ otherNames }) => otherNames))],
    inputChannels: sides.find(({ direction }) => direction === "input")?.channelCount ?? 0,
    outputChannels: sides.find(({ direction }) => direction === "output")?.channelCount ?? 0,
  }));
}
