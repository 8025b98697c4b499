import type { RigMode } from "./rig-mode.ts";

export interface CallingFrequency {
  hz: number;
  mode: RigMode;
  band: string;
  note?: string;
}

export const CALLING_FREQUENCIES: CallingFrequency[] = [
  { hz: 3_730_000, mode: "LSB", band: "80 m", note: "Europe" },
  { hz: 3_845_000, mode: "LSB", band: "80 m", note: "Americas" },
  { hz: 7_165_000, mode: "LSB", band: "40 m", note: "Europe" },
  { hz: 7_171_000, mode: "LSB", band: "40 m", note: "Americas" },
  { hz: 14_230_000, mode: "USB", band: "20 m", note: "Busiest" },
  { hz: 14_233_000, mode: "USB", band: "20 m" },
  { hz: 21_340_000, mode: "USB", band: "15 m" },
  { hz: 28_680_000, mode: "USB", band: "10 m" },
  { hz: 144_500_000, mode: "FM", band: "2 m", note: "Europe" },
  { hz: 145_800_000, mode: "FM", band: "2 m", note: "ISS, listen" },
];
