import type { Channel } from "../radio/satellite-list.ts";
import { LIGHT_KM_PER_SECOND } from "./earth.ts";

/** What the rig should be set to. */
export interface Dials {
  downlinkHz: number;
  uplinkHz: number | null;
}

/** Heard frequency over sent frequency, in either direction. */
export const dopplerFactor = (rangeRateKmPerSecond: number): number => 1 - rangeRateKmPerSecond / LIGHT_KM_PER_SECOND;

export const isLinear = (channel: Channel): boolean => channel.passbandHz > 0 && channel.uplinkHz !== null;

/**
 * The dials for working `spotHz` above the centre of the downlink. With both legs corrected, that spot stays put at
 * the satellite. With one leg of a linear transponder fixed, the other takes both shifts, so that we still hear ourselves.
 */
export function dialsFor(channel: Channel, spotHz: number, rangeRateKmPerSecond: number): Dials {
  const { downlinkHz: down, uplinkHz: up, fixedLeg } = channel;
  const factor = dopplerFactor(rangeRateKmPerSecond);
  // On a single channel the dial only trims reception: the uplink does not follow it.
  const sense = isLinear(channel) ? (channel.inverting ? -1 : 1) : 0;
  let [heardHz, sentHz] = [(down + spotHz) * factor, ((up ?? 0) + sense * spotHz) / factor];
  if (fixedLeg === "downlink") {
    heardHz = down + spotHz;
    sentHz = ((up ?? 0) + sense * (heardHz / factor - down)) / factor;
  } else if (fixedLeg === "uplink" && up !== null) {
    sentHz = up + sense * spotHz;
    if (sense !== 0) heardHz = (down + sense * (sentHz * factor - up)) * factor;
  }
  return {
    downlinkHz: Math.round(heardHz + channel.downlinkOffsetHz),
    uplinkHz: up === null ? null : Math.round(sentHz + channel.uplinkOffsetHz),
  };
}

/** The smallest change worth sending to the rig: a sideband picture shows every step, and FM hardly any. */
export const tuningStepHz = (mode: Channel["downlinkMode"]): number =>
  mode.includes("FM") || mode === "AM" ? 100 : 10;
