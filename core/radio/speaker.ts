/** Which outputs may make a sound. Any sound into a radio's interface can key it by VOX, whatever our PTT method is. */
import { findCard, makeOf, type NamedCard } from "../sound-card-name.ts";

export interface Wiring {
  /** The transmitter's output. Null is the system's default. */
  output: string | null;
  /** The receiver's input, if it is a named card. */
  input: string | null;
  /** The operator has said that no transmitter is wired, and nothing in the settings says otherwise. */
  listensOnly: boolean;
}

/** These lead wherever the system says just now, and it often turns to the card that was last plugged in. */
const FOLLOWS_THE_SYSTEM =
  /^(default|sysdefault|pulse|pipewire|jack|oss|dmix|front|surround\d+)\b|Sound Mapper|Primary Sound|Multi-Output|Aggregate/i;

const isUnknown = (name: string | null): name is null => !name || FOLLOWS_THE_SYSTEM.test(name);

/** Windows names a card's two sides "Speakers (USB Audio CODEC)" and "Microphone (USB Audio CODEC)". Twins are alike here. */
const hardwareOf = (name: string): string =>
  makeOf(name)
    .replace(/ \[[^\]]+\]$| \(part \d+\)$/, "")
    .replace(/^[^(]*\(|\)$/g, "")
    .trim();

/** Why a sound may not go to `speaker` (empty for the system's default), or null if it may. */
export function objectionToSpeaker(speaker: string, wiring: Wiring, cards: NamedCard[]): string | null {
  if (wiring.listensOnly) return null;
  const present = (name: string) => findCard(cards, name)?.name ?? name;
  if (isUnknown(speaker)) return "It follows the system's default output, which can become the radio's sound card.";
  if (isUnknown(wiring.output)) {
    return "The radio is on the system's default output, which may be this one. Choose its card by name under Radio and transmit.";
  }
  if (present(speaker) === present(wiring.output)) return "It is the radio's sound card.";
  const [own, transmitters] = [speaker, wiring.output].map((name) => hardwareOf(present(name)));
  const isAlike = (other: string) => own.startsWith(other) || other.startsWith(own);
  if (isAlike(transmitters)) return "It is the radio's sound card, or its twin.";
  const isReceivers = !isUnknown(wiring.input) && isAlike(hardwareOf(present(wiring.input)));
  return isReceivers ? "The receiver is wired to it." : null;
}
