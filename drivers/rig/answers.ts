import { HIGHEST_HZ } from "../../core/radio/frequency.ts";
import { DeviceError } from "../link/device-error.ts";

export const garbled = (device: string): DeviceError =>
  new DeviceError("silent", `${device} gave an answer that makes no sense. Check the kind of radio and its speed.`);

/** A number that a rig reported. Interference on the cable must not pass for a frequency or a released PTT. */
export function reportedNumber(device: string, value: string | number | undefined): number {
  const number = typeof value === "string" && value.trim() === "" ? Number.NaN : Number(value);
  if (!(number >= 0 && number <= HIGHEST_HZ)) throw garbled(device);
  return number;
}
