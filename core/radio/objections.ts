/** What speaks against transmitting with the radio as it stands. */

import { outOfBandWarning, type Region } from "./amateur-bands.ts";
import { asDataMode, keepingData } from "./data-mode.ts";
import { downlinkAt, isOnUplink, type Skies } from "./downlinks.ts";
import { formatMegahertz } from "./frequency.ts";
import { modeLabel } from "./mode-label.ts";
import { usualMode, whyUnsuited } from "./picture-modes.ts";
import type { RigMode } from "./rig-mode.ts";

export interface Objection {
  kind: "band" | "downlink" | "mode" | "microphone" | "practice";
  /** What is wrong. It stays the same for as long as the cause does. */
  text: string;
  advice: string;
  /** The modes that put it right, where that is all that it takes. */
  remedy: Remedy | null;
}

export interface Remedy {
  mode?: RigMode;
  /** For the transmit side of a split. */
  splitMode?: RigMode;
}

/** Frequencies are those on the air. */
export interface Emission {
  hz: number;
  /** That of the receive side, in split. */
  mode: RigMode | null;
  /** That of the transmit side, from a radio that tells it. */
  splitMode?: RigMode | null;
  /** Where the radio listens, if it is in split. */
  splitFromHz: number | null;
}

export interface Circumstances extends Skies {
  region: Region;
  /** Whether, in a voice mode, keying takes its audio from the microphone. */
  keysMicrophone: boolean;
  lacksDataModes?: boolean;
}

export const PRACTICE_ON_THE_AIR: Objection = {
  kind: "practice",
  text: "This answers a simulated station, but it would key your real radio.",
  advice: "Send it only into a dummy load.",
  remedy: null,
};

/** A split this wide is between two bands, whose modes need not be the same. */
const CROSS_BAND_HZ = 2e6;

const isCrossBand = ({ hz, splitFromHz }: Emission) =>
  splitFromHz !== null && Math.abs(hz - splitFromHz) > CROSS_BAND_HZ;

const uplinkWorked = ({ hz }: Emission, { worked }: Skies) =>
  worked && isOnUplink(worked.channel, hz) ? worked.channel : null;

function outsideTheBands({ hz, mode }: Emission, { region }: Circumstances): Objection | null {
  const text = outOfBandWarning(hz, mode, region);
  return text
    ? { kind: "band", text, advice: "Retune, unless your licence covers this frequency.", remedy: null }
    : null;
}

function onDownlink({ hz }: Emission, circumstances: Circumstances): Objection | null {
  const found = downlinkAt(hz, circumstances);
  if (!found) return null;
  const { name, channel } = found;
  return {
    kind: "downlink",
    text: `This would go out on the downlink of ${name}, at ${formatMegahertz(channel.downlinkHz)} MHz.`,
    advice: `That drowns it for every listener near you. ${
      channel.uplinkHz ? "Press Track under Satellites to set the uplink." : "Tune to another frequency."
    }`,
    remedy: null,
  };
}

function inUnsuitedMode(emission: Emission, circumstances: Circumstances): Objection | null {
  const { hz, mode, splitFromHz } = emission;
  if (!mode || isCrossBand(emission)) return null;
  const uplink = uplinkWorked(emission, circumstances);
  const hogsTransponder = uplink && uplink.passbandHz > 0 && mode.endsWith("FM");
  const why = hogsTransponder ? "FM would take the whole transponder's power." : whyUnsuited(hz, mode);
  if (!why) return null;
  const usual = uplink?.uplinkMode ?? usualMode(hz);
  const better =
    circumstances.keysMicrophone && !circumstances.lacksDataModes ? asDataMode(usual) : keepingData(usual, mode);
  return {
    kind: "mode",
    text: `The radio is in ${modeLabel(mode)} on ${formatMegahertz(uplink?.uplinkHz ?? hz)} MHz.`,
    advice: `${why} Use ${modeLabel(better)}.`,
    remedy: { mode: better, ...(splitFromHz !== null && { splitMode: better }) },
  };
}

function withMicrophone(emission: Emission, circumstances: Circumstances): Objection | null {
  const { mode, splitFromHz } = emission;
  if (!mode || !circumstances.keysMicrophone || asDataMode(mode) === mode) return null;
  const text = `Keyed by CAT in ${modeLabel(mode)}, most radios send the microphone and not the picture.`;
  if (circumstances.lacksDataModes) {
    const advice = "This one has no data mode, so key it by RTS or DTR through its accessory socket.";
    return { kind: "microphone", text, advice, remedy: null };
  }
  const data = asDataMode(mode);
  const sending = isCrossBand(emission) ? uplinkWorked(emission, circumstances)?.uplinkMode : mode;
  return {
    kind: "microphone",
    text,
    advice: `Use ${modeLabel(data)}, which takes its audio from the computer.`,
    remedy: sending ? { mode: data, ...(splitFromHz !== null && { splitMode: asDataMode(sending) }) } : null,
  };
}

/** The gravest first. */
export function objectionsTo(emission: Emission, circumstances: Circumstances): Objection[] {
  const { hz, splitMode } = emission;
  if (splitMode) {
    const found = objectionsTo({ hz, mode: splitMode, splitFromHz: null }, circumstances);
    return found.map((each) => ({ ...each, remedy: each.remedy && { splitMode: each.remedy.mode } }));
  }
  const place = outsideTheBands(emission, circumstances) ?? onDownlink(emission, circumstances);
  const found = [place, inUnsuitedMode(emission, circumstances), withMicrophone(emission, circumstances)];
  return found.filter((objection) => objection !== null);
}

/** The mode that a remedy transmits in, as radios show it. */
export function remedyLabel({ mode, splitMode = mode }: Remedy): string {
  return splitMode ? modeLabel(splitMode) : "";
}

export const inWords = ({ text, advice }: Objection): string => `${text} ${advice}`;
