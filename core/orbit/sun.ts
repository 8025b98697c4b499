import { sunPos } from "satellite.js";
import { toDegrees, wrap180 } from "./angles.ts";
import { julianDate, siderealRadians } from "./earth.ts";
import type { Coordinates } from "./locator.ts";

/** Where the sun stands overhead. */
export function subsolarPoint(timeMs: number): Coordinates {
  const { rtasc, decl } = sunPos(julianDate(timeMs));
  return { latitudeDeg: toDegrees(decl), longitudeDeg: wrap180(toDegrees(rtasc - siderealRadians(timeMs))) };
}
