import type { RigMode } from "./rig-mode.ts";

const DATA_MODES: Partial<Record<RigMode, RigMode>> = { LSB: "PKTLSB", USB: "PKTUSB", FM: "PKTFM" };

export const isDataMode = (mode: RigMode | null): boolean => mode?.startsWith("PKT") ?? false;

/** The data mode that goes with a voice mode. Any other mode is left as it is. */
export const asDataMode = (mode: RigMode): RigMode => DATA_MODES[mode] ?? mode;

/** An operator in a data mode takes audio from the computer, and would lose it in the plain mode. */
export const keepingData = (wanted: RigMode, current: RigMode | null): RigMode =>
  isDataMode(current) ? asDataMode(wanted) : wanted;
