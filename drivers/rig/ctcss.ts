import { DeviceError } from "../link/device-error.ts";

/** The fifty tones, in the order that Yaesu numbers them. */
export const ALL_TONES_HZ = [
  67, 69.3, 71.9, 74.4, 77, 79.7, 82.5, 85.4, 88.5, 91.5, 94.8, 97.4, 100, 103.5, 107.2, 110.9, 114.8, 118.8, 123,
  127.3, 131.8, 136.5, 141.3, 146.2, 151.4, 156.7, 159.8, 162.2, 165.5, 167.9, 171.3, 173.8, 177.3, 179.9, 183.5, 186.2,
  189.9, 192.8, 196.6, 199.5, 203.5, 206.5, 210.7, 218.1, 225.7, 229.1, 233.6, 241.8, 250.3, 254.1,
];

export function toneIndex(tonesHz: number[], hz: number): number {
  const index = tonesHz.findIndex((tone) => Math.abs(tone - hz) < 0.05);
  if (index < 0) throw new DeviceError("refused", `The radio has no ${hz} Hz CTCSS tone. Choose a standard one.`);
  return index;
}
