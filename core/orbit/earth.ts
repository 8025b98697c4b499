import { gstime } from "satellite.js";
import { DAY_MS } from "../clock.ts";
import { toDegrees, toRadians } from "./angles.ts";
import type { Coordinates } from "./locator.ts";

export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** A place, with its height above the WGS 84 ellipsoid. */
export interface Place extends Coordinates {
  altitudeKm: number;
}

export const EQUATORIAL_RADIUS_KM = 6378.137;
export const FLATTENING = 1 / 298.257223563;
export const SPIN_RADIANS_PER_SECOND = 7.292115146706979e-5;
export const LIGHT_KM_PER_SECOND = 299_792.458;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

export const julianDate = (timeMs: number): number => timeMs / DAY_MS + 2_440_587.5;

/** How far the earth has turned from the equinox. UTC stands in for UT1, which is never 0.9 s from it. */
export const siderealRadians = (timeMs: number): number => gstime(julianDate(timeMs));

const verticalRadiusKm = (latitude: number) =>
  EQUATORIAL_RADIUS_KM / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2);

/** In earth-fixed kilometres: x through Greenwich, z through the north pole. */
export function placeToVector({ latitudeDeg, longitudeDeg, altitudeKm }: Place): Vector {
  const [latitude, longitude] = [toRadians(latitudeDeg), toRadians(longitudeDeg)];
  const radiusKm = verticalRadiusKm(latitude);
  const fromAxisKm = (radiusKm + altitudeKm) * Math.cos(latitude);
  return {
    x: fromAxisKm * Math.cos(longitude),
    y: fromAxisKm * Math.sin(longitude),
    z: (radiusKm * (1 - ECCENTRICITY_SQUARED) + altitudeKm) * Math.sin(latitude),
  };
}

export function vectorToPlace({ x, y, z }: Vector): Place {
  const fromAxisKm = Math.hypot(x, y);
  let latitude = Math.atan2(z, fromAxisKm * (1 - ECCENTRICITY_SQUARED));
  for (let round = 0; round < 3; round++) {
    latitude = Math.atan2(z + ECCENTRICITY_SQUARED * verticalRadiusKm(latitude) * Math.sin(latitude), fromAxisKm);
  }
  return {
    latitudeDeg: toDegrees(latitude),
    longitudeDeg: toDegrees(Math.atan2(y, x)),
    altitudeKm:
      fromAxisKm * Math.cos(latitude) + z * Math.sin(latitude) - EQUATORIAL_RADIUS_KM ** 2 / verticalRadiusKm(latitude),
  };
}
