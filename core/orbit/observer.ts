import { arcDeg, toDegrees, toRadians, wrap360 } from "./angles.ts";
import { type Place, placeToVector, type Vector } from "./earth.ts";
import type { Orbit, OrbitState } from "./orbit.ts";

/** Azimuth runs clockwise from true north. An elevation past 90° looks over the shoulder, as a flipped rotor does. */
export interface Direction {
  azimuthDeg: number;
  elevationDeg: number;
}

/** Where a satellite is from the station: geometric, with no refraction. */
export interface Look extends Direction {
  rangeKm: number;
  /** Positive while it recedes. */
  rangeRateKmPerSecond: number;
}

export const separationDeg = (a: Direction, b: Direction): number =>
  arcDeg(a.elevationDeg, a.azimuthDeg, b.elevationDeg, b.azimuthDeg);

export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;

export class Observer {
  readonly positionKm: Vector;
  readonly up: Vector;
  readonly #east: Vector;
  readonly #north: Vector;

  constructor(readonly place: Place) {
    const [sinLat, cosLat] = [Math.sin(toRadians(place.latitudeDeg)), Math.cos(toRadians(place.latitudeDeg))];
    const [sinLon, cosLon] = [Math.sin(toRadians(place.longitudeDeg)), Math.cos(toRadians(place.longitudeDeg))];
    this.positionKm = placeToVector(place);
    this.up = { x: cosLat * cosLon, y: cosLat * sinLon, z: sinLat };
    this.#east = { x: -sinLon, y: cosLon, z: 0 };
    this.#north = { x: -sinLat * cosLon, y: -sinLat * sinLon, z: cosLat };
  }

  /** Null once the satellite has decayed. */
  look(orbit: Orbit, timeMs: number): Look | null {
    const state = orbit.stateAt(timeMs);
    return state && this.lookAt(state);
  }

  lookAt({ positionKm, velocityKmPerSecond }: OrbitState): Look {
    const line = this.lineTo(positionKm);
    const rangeKm = Math.sqrt(dot(line, line));
    const [east, north] = [dot(line, this.#east), dot(line, this.#north)];
    return {
      azimuthDeg: wrap360(toDegrees(Math.atan2(east, north))),
      elevationDeg: toDegrees(Math.atan2(dot(line, this.up), Math.sqrt(east * east + north * north))),
      rangeKm,
      rangeRateKmPerSecond: dot(line, velocityKmPerSecond) / rangeKm,
    };
  }

  lineTo({ x, y, z }: Vector): Vector {
    return { x: x - this.positionKm.x, y: y - this.positionKm.y, z: z - this.positionKm.z };
  }
}
