import type { RigMode } from "./rig-mode.ts";

/** As radios show it: USB-D rather than Hamlib's PKTUSB. */
export const modeLabel = (mode: RigMode): string => mode.replace(/^PKT(.+)/, "$1-D").replace(/^(CW|RTTY)R$/, "$1-R");
