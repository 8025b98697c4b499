/** An orbit for a pass whose satellite, time or elements are not known, from where the operator says that it lies. */
import { centred, clamp } from "../../dsp/statistics.ts";
import { toDegrees, toRadians, wrap360 } from "../../orbit/angles.ts";
import type { Coordinates } from "../../orbit/locator.ts";
import { Orbit } from "../../orbit/orbit.ts";

/** The middle of the picture, and the way that the satellite flew. */
export interface Placing extends Coordinates {
  northbound: boolean;
}

/** These orbits turn back at 81°. */
export const HIGHEST_PLACING_DEG = 80;

/** Each family flies one sun-synchronous orbit, give or take 25 km of height. */
const USUAL: Record<string, { revolutionsPerDay: number; inclinationDeg: number }> = {
  apt: { revolutionsPerDay: 14.18, inclinationDeg: 98.8 },
  lrpt: { revolutionsPerDay: 14.23, inclinationDeg: 98.7 },
};
/** Any time serves: only the ground matters. */
const MIDDLE_MS = Date.UTC(2020, 0);
const CORRECTIONS = 4;

/** `startMs` is on the made-up orbit's own clock. */
export function placedOrbit(
  formatId: string,
  placing: Placing,
  passSeconds: number,
): { orbit: Orbit; startMs: number } {
  const usual = {
    ...USUAL[formatId],
    catalogNumber: 1,
    name: "Placed",
    eccentricity: 0,
    perigeeArgumentDeg: 0,
    bstar: 0,
  };
  const orbitOver = (latitudeDeg: number, ascendingNodeDeg: number) => {
    const sine = clamp(Math.sin(toRadians(latitudeDeg)) / Math.sin(toRadians(usual.inclinationDeg)), -1, 1);
    const fromNodeDeg = toDegrees(Math.asin(sine));
    const meanAnomalyDeg = wrap360(placing.northbound ? fromNodeDeg : 180 - fromNodeDeg);
    return new Orbit({ ...usual, epochMs: MIDDLE_MS, meanAnomalyDeg, ascendingNodeDeg: wrap360(ascendingNodeDeg) });
  };
  let [latitudeDeg, nodeDeg] = [placing.latitudeDeg, 0];
  for (let round = 0; round < CORRECTIONS; round++) {
    const under = orbitOver(latitudeDeg, nodeDeg).placeAt(MIDDLE_MS) ?? placing;
    latitudeDeg += placing.latitudeDeg - under.latitudeDeg;
    nodeDeg += centred(placing.longitudeDeg - under.longitudeDeg, 360);
  }
  return { orbit: orbitOver(latitudeDeg, nodeDeg), startMs: MIDDLE_MS - 500 * passSeconds };
}
