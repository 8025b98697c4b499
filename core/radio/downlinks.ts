import { type Channel, type Satellite, STARTING_SATELLITES } from "./satellite-list.ts";

/** No satellite closes faster than 9 km/s. */
export const GREATEST_SHIFT = 3e-5;
const FM_HALF_WIDTH_HZ = 6000;

export interface Worked {
  name: string;
  channel: Channel;
}

export interface Skies {
  /** The operator's list. */
  satellites: Satellite[];
  /** The pass that is being worked. */
  worked: Worked | null;
}

function isOn(centreHz: number | null, { passbandHz }: Channel, hz: number): boolean {
  if (centreHz === null) return false;
  return Math.abs(hz - centreHz) <= (passbandHz / 2 || FM_HALF_WIDTH_HZ) + GREATEST_SHIFT * centreHz;
}

export const isOnUplink = (channel: Channel, hz: number): boolean => isOn(channel.uplinkHz, channel, hz);
const isOnDownlink = (channel: Channel, hz: number): boolean => isOn(channel.downlinkHz, channel, hz);

/**
 * The satellite whose downlink a transmission would cover. One satellite's downlink is often another's uplink, and
 * then only the pass being worked can tell which is meant. A satellite taken off the list is still in the sky.
 */
export function downlinkAt(hz: number, { satellites, worked }: Skies): Worked | null {
  if (worked && isOnUplink(worked.channel, hz)) return null;
  if (worked && isOnDownlink(worked.channel, hz)) return worked;
  const all = [...satellites, ...STARTING_SATELLITES].flatMap(({ name, channels }) =>
    channels.map((channel) => ({ name, channel })),
  );
  if (all.some(({ channel }) => isOnUplink(channel, hz))) return null;
  return all.find(({ channel }) => isOnDownlink(channel, hz)) ?? null;
}
