/** Hamlib's names. The PKT modes are the data modes (USB-D, DATA-U), which take audio from the rear socket or USB. */
export const RIG_MODES = [
  "LSB",
  "USB",
  "FM",
  "WFM",
  "AM",
  "CW",
  "CWR",
  "RTTY",
  "RTTYR",
  "PKTLSB",
  "PKTUSB",
  "PKTFM",
] as const;

export type RigMode = (typeof RIG_MODES)[number];

export const asRigMode = (name: string): RigMode | null => RIG_MODES.find((mode) => mode === name) ?? null;
