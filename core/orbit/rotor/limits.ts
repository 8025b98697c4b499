import { clamp } from "../../dsp/statistics.ts";
import type { Direction } from "../observer.ts";

/** What a rotor can do. Azimuth may span any range (0…450, −180…180); elevation past 90° allows a flip. */
export interface RotorLimits {
  minAzimuthDeg: number;
  maxAzimuthDeg: number;
  minElevationDeg: number;
  maxElevationDeg: number;
  azimuthDegPerSecond: number;
  elevationDegPerSecond: number;
}

export const withinLimits = (pose: Direction, limits: RotorLimits): Direction => ({
  azimuthDeg: clamp(pose.azimuthDeg, limits.minAzimuthDeg, limits.maxAzimuthDeg),
  elevationDeg: clamp(pose.elevationDeg, limits.minElevationDeg, limits.maxElevationDeg),
});

/** Where the rotor gets to on its way from `from` to `to`; the two motors run together. */
export function slew(from: Direction, to: Direction, limits: RotorLimits, seconds: number): Direction {
  const towards = (start: number, goal: number, rate: number) =>
    clamp(goal, start - rate * seconds, start + rate * seconds);
  return {
    azimuthDeg: towards(from.azimuthDeg, to.azimuthDeg, limits.azimuthDegPerSecond),
    elevationDeg: towards(from.elevationDeg, to.elevationDeg, limits.elevationDegPerSecond),
  };
}

/** The same bearing, whole turns added or taken to bring it nearest to `nearDeg`. */
export const unwrapNear = (azimuthDeg: number, nearDeg: number): number =>
  azimuthDeg + 360 * Math.round((nearDeg - azimuthDeg) / 360);

/** The same bearing within the rotor's range, or as close to the range as whole turns bring it. */
export function unwrapInto(azimuthDeg: number, limits: RotorLimits): number {
  if (azimuthDeg >= limits.minAzimuthDeg && azimuthDeg <= limits.maxAzimuthDeg) return azimuthDeg;
  return unwrapNear(azimuthDeg, (limits.minAzimuthDeg + limits.maxAzimuthDeg) / 2);
}

/** The other way to point at the same spot: turned about, and looking back over the top. */
export const flipped = ({ azimuthDeg, elevationDeg }: Direction): Direction => ({
  azimuthDeg: azimuthDeg + 180,
  elevationDeg: 180 - elevationDeg,
});

/** The greater of the two motors' travels. */
export const travelDeg = (a: Direction, b: Direction): number =>
  Math.max(Math.abs(a.azimuthDeg - b.azimuthDeg), Math.abs(a.elevationDeg - b.elevationDeg));
