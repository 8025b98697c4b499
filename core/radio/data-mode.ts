import type { RigMode } from "./rig-mode.ts";

const DATA_MODES: Partial<Record<RigMode, RigMode>> = { LSB: "PKTLSB", USB: "PKTUSB", FM: "PKTFM" };

export const isDataMode = (mode: RigMode | null): boolean => mode?.startsWith("PKT") ?? false;

/** An operator in a data mode takes audio from the computer, and would lose it in the plain mode. */
export const keepingData = (wanted: RigMode, current: RigMode | null): RigMode =>
  (isDataMode(current) && DATA_MODES[wanted]) || wanted;
