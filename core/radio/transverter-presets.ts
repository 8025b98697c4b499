import type { Transverter } from "./transverter.ts";

/** Low enough for most transverters, and the least that many rigs can be set to. */
const CAUTIOUS_DRIVE_PERCENT = 5;

function preset(
  name: string,
  direction: Transverter["direction"],
  ...megahertz: [low: number, high: number, oscillator: number]
): Transverter {
  const [lowHz, highHz, offsetHz] = megahertz.map((value) => Math.round(value * 1e6));
  const driveLimitPercent = direction === "receive" ? null : CAUTIOUS_DRIVE_PERCENT;
  return { name, switchedIn: false, direction, lowHz, highHz, offsetHz, driveLimitPercent, sequencer: [] };
}

export const TRANSVERTER_PRESETS: Transverter[] = [
  preset("10 m rig on 2 m", "both", 144, 146, 116),
  // The downlink is heard directly on 10 m, and only the uplink is converted.
  preset("AO-7 mode A uplink from a 10 m rig", "transmit", 145.8, 146, 116),
  preset("10 m rig on 70 cm", "both", 435, 437, 407),
  preset("QO-100 uplink from 70 cm", "transmit", 2400, 2400.5, 1968),
  preset("QO-100 downlink on 2 m", "receive", 10_489.5, 10_490, 10_345),
  preset("QO-100 downlink from an LNB", "receive", 10_489.5, 10_490, 9750),
];
