/** Which of a radio's modes a picture is sent in, by the IARU band plans and by custom. */

import { asDataMode } from "./data-mode.ts";
import type { RigMode } from "./rig-mode.ts";

type Range = [lowMegahertz: number, highMegahertz: number];

/** Lower down on these bands, and on 60 m, narrow and digital pictures go in USB. */
const LOWER_SIDEBAND: Range[] = [
  [3.62, 4],
  [7.1, 7.3],
];
const UPPER_SIDEBAND: Range[] = [
  [5.25, 5.45],
  [10, 29],
];
/** The weak-signal ends of the VHF and UHF bands are narrower than this in no region. */
const NO_FM: Range[] = [
  [0, 29],
  [50, 50.3],
  [144, 144.275],
  [432, 432.3],
];
const MOSTLY_FM: Range[] = [[29.51, 1300]];

const within = (ranges: Range[], hz: number) => ranges.some(([low, high]) => hz >= low * 1e6 && hz < high * 1e6);

export function usualMode(hz: number): RigMode {
  if (within(MOSTLY_FM, hz) && !within(NO_FM, hz)) return "FM";
  return hz < 10e6 && !within(UPPER_SIDEBAND, hz) ? "LSB" : "USB";
}

const INVERTED = "Pictures there are sent on the other sideband, so nobody could decode it.";

/** Why a picture should not go out in this mode here, or null. */
export function whyUnsuited(hz: number, mode: RigMode): string | null {
  switch (asDataMode(mode)) {
    case "PKTUSB":
      return within(LOWER_SIDEBAND, hz) ? INVERTED : null;
    case "PKTLSB":
      return within(UPPER_SIDEBAND, hz) ? INVERTED : null;
    case "PKTFM":
      return within(NO_FM, hz) ? "FM is too wide for that part of the band." : null;
    case "AM":
    case "WFM":
      return "Pictures are sent in sideband or in narrow FM.";
    default:
      return "That mode sends no audio.";
  }
}
