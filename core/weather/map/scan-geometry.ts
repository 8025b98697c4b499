/** Where on the ground each pixel of a scanning radiometer lies. */

import { toRadians } from "../../orbit/angles.ts";
import {
  EQUATORIAL_RADIUS_KM,
  FLATTENING,
  placeToVector,
  SPIN_RADIANS_PER_SECOND,
  type Vector,
  vectorToPlace,
} from "../../orbit/earth.ts";
import type { Coordinates } from "../../orbit/locator.ts";
import { dot } from "../../orbit/observer.ts";
import type { Orbit } from "../../orbit/orbit.ts";

interface Radiometer {
  width: number;
  degreesPerSample: number;
  /** From the middle of the line outwards: a run of pixels, and how many samples each one stands for. */
  zones: [number, number][];
}

const RADIOMETERS: Record<string, Radiometer> = {
  // APT thins the middle of the line on board, which takes out most of the edge distortion.
  apt: {
    width: 909,
    degreesPerSample: 110.74 / 2047,
    zones: [
      [78.5, 4],
      [110, 3],
      [83, 2],
      [62, 1.5],
      [121, 1],
    ],
  },
  lrpt: { width: 1568, degreesPerSample: 110.1 / 1568, zones: [[784, 1]] },
};

/** The width of a picture that can be mapped in this format; undefined for formats that cannot. */
export const mappableWidth = (formatId: string): number | undefined => RADIOMETERS[formatId]?.width;

export interface PassGeometry {
  formatId: string;
  orbit: Orbit;
  /** When the first line was scanned, nudge included. */
  startMs: number;
  linesPerMinute: number;
  /** The satellite's nose, to the right of its track. */
  yawDeg: number;
}

const plus = (a: Vector, b: Vector, times: number): Vector => ({
  x: a.x + b.x * times,
  y: a.y + b.y * times,
  z: a.z + b.z * times,
});
const scaled = (a: Vector, times: number): Vector => ({ x: a.x * times, y: a.y * times, z: a.z * times });
const unit = (a: Vector) => scaled(a, 1 / Math.sqrt(dot(a, a)));
const cross = (a: Vector, b: Vector): Vector => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});

/** To the right of the track, where both radiometers begin their lines. */
function scanAngle({ width, degreesPerSample, zones }: Radiometer, x: number): number {
  let rest = Math.abs(width / 2 - x);
  let samples = 0;
  for (const [pixels, samplesEach] of zones) {
    samples += Math.min(rest, pixels) * samplesEach;
    rest = Math.max(0, rest - pixels);
  }
  return toRadians(Math.sign(width / 2 - x) * samples * degreesPerSample);
}

function groundPoint(from: Vector, direction: Vector): Coordinates | null {
  const asSphere = (a: Vector) => ({ ...a, z: a.z / (1 - FLATTENING) });
  const [origin, ray] = [asSphere(from), asSphere(direction)];
  const along = dot(origin, ray);
  const discriminant = along ** 2 - dot(ray, ray) * (dot(origin, origin) - EQUATORIAL_RADIUS_KM ** 2);
  if (discriminant < 0) return null;
  return vectorToPlace(plus(from, direction, (-along - Math.sqrt(discriminant)) / dot(ray, ray)));
}

/** The places seen at `columns` of one row. Both count pixel edges from the picture's corner, as sent. */
export function scanLine(pass: PassGeometry, row: number, columns: number[]): (Coordinates | null)[] {
  const state = pass.orbit.stateAt(pass.startMs + (row * 60_000) / pass.linesPerMinute);
  if (!state) return columns.map(() => null);
  const { positionKm, velocityKmPerSecond } = state;
  const down = unit(plus(placeToVector({ ...vectorToPlace(positionKm), altitudeKm: 0 }), positionKm, -1));
  // The satellite holds its heading against the stars, not against the turning ground.
  const heading = plus(velocityKmPerSecond, { x: -positionKm.y, y: positionKm.x, z: 0 }, SPIN_RADIANS_PER_SECOND);
  const level = unit(cross(down, heading));
  const yaw = toRadians(pass.yawDeg);
  const right = plus(scaled(level, Math.cos(yaw)), cross(down, level), Math.sin(yaw));
  return columns.map((x) => {
    const angle = scanAngle(RADIOMETERS[pass.formatId], x);
    return groundPoint(positionKm, plus(scaled(down, Math.cos(angle)), right, Math.sin(angle)));
  });
}

export function isNorthbound({ orbit, startMs }: PassGeometry): boolean {
  return (orbit.stateAt(startMs)?.velocityKmPerSecond.z ?? 0) > 0;
}
