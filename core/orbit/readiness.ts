/** A booked pass is armed only once everything that it needs has answered. */

import type { Channel } from "../radio/satellite-list.ts";

export const DEVICE_NAMES = { radio: "Radio", dongle: "Dongle", input: "Input", rotor: "Rotor" };
export type Device = keyof typeof DEVICE_NAMES;

/** `absent`: the station has none, and a pass can do without. */
export type Answer = { state: "answered" | "awaited" | "absent" } | { state: "silent"; problem: string };

/** Of the devices that booked passes need. */
export type Answers = Partial<Record<Device, Answer>>;

export const devicesFor = ({ signal }: Channel, dongleChosen: boolean): Device[] =>
  signal === "lrpt" || dongleChosen ? ["dongle", "rotor"] : ["radio", "input", "rotor"];

export function readinessOf(devices: Device[], answers: Answers): "armed" | "checking" | "not ready" {
  const states = devices.map((device) => answers[device]?.state ?? "awaited");
  if (states.includes("silent")) return "not ready";
  return states.includes("awaited") ? "checking" : "armed";
}
