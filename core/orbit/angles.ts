import { clamp } from "../dsp/statistics.ts";
export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** Into [0, 360). */
export const wrap360 = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** Into [−180, 180). */
export const wrap180 = (degrees: number): number => wrap360(degrees + 180) - 180;

/** The angle between two points on a sphere, each given by its height above the equator and its way round it. */
export function arcDeg(upA: number, roundA: number, upB: number, roundB: number): number {
  const haversine =
    Math.sin(toRadians(upB - upA) / 2) ** 2 +
    Math.cos(toRadians(upA)) * Math.cos(toRadians(upB)) * Math.sin(toRadians(roundB - roundA) / 2) ** 2;
  return toDegrees(2 * Math.asin(Math.sqrt(clamp(haversine, 0, 1))));
}
