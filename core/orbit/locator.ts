import { clamp } from "../dsp/statistics.ts";
import { InputError } from "../input-error.ts";
import { arcDeg, toDegrees, toRadians, wrap360 } from "./angles.ts";

/** North and east are positive. */
export interface Coordinates {
  latitudeDeg: number;
  longitudeDeg: number;
}

export interface Bounds {
  southDeg: number;
  westDeg: number;
  northDeg: number;
  eastDeg: number;
}

export const EARTH_MEAN_RADIUS_KM = 6371.0088;

/** Each pair of characters divides the square before it this many ways on each axis. */
const PAIRS = [
  { first: "A", ways: 18 },
  { first: "0", ways: 10 },
  { first: "a", ways: 24 },
  { first: "0", ways: 10 },
  { first: "a", ways: 24 },
  { first: "0", ways: 10 },
];
const LOCATOR = /^[A-R]{2}(\d\d([A-X]{2}(\d\d([A-X]{2}(\d\d)?)?)?)?)?$/i;

/** "JN58td" for "jn 58 TD", whether or not that is a locator. */
export function spellLocator(text: string): string {
  const bare = text.normalize("NFKC").replace(/[\s\p{Cf}-]/gu, "");
  return bare.slice(0, 2).toUpperCase() + bare.slice(2).toLowerCase();
}

/** A Maidenhead locator of 2 to 12 characters in its usual spelling ("FN31pr"), or null if it is none. */
export function normalizeLocator(text: string): string | null {
  const spelt = spellLocator(text);
  return LOCATOR.test(spelt) ? spelt : null;
}

export const LOCATOR_HELP = "A locator has 4, 6 or 8 characters, such as JN58 or JN58td.";

export function typedLocator(text: string): string {
  const locator = normalizeLocator(text);
  if (!locator) throw new InputError(`"${text.trim().slice(0, 40)}" is not a locator. ${LOCATOR_HELP}`);
  return locator;
}

/** The edges of a locator's square, or null if the text is no locator. */
export function locatorBounds(text: string): Bounds | null {
  const locator = normalizeLocator(text);
  if (!locator) return null;
  let [column, row, cells] = [0, 0, 1];
  for (const [index, { first, ways }] of PAIRS.slice(0, locator.length / 2).entries()) {
    column = column * ways + locator.charCodeAt(2 * index) - first.charCodeAt(0);
    row = row * ways + locator.charCodeAt(2 * index + 1) - first.charCodeAt(0);
    cells *= ways;
  }
  return {
    southDeg: (row * 180) / cells - 90,
    westDeg: (column * 360) / cells - 180,
    northDeg: ((row + 1) * 180) / cells - 90,
    eastDeg: ((column + 1) * 360) / cells - 180,
  };
}

/** The centre of a locator's square, or null if the text is no locator. */
export function locatorToCoordinates(text: string): Coordinates | null {
  const bounds = locatorBounds(text);
  return (
    bounds && {
      latitudeDeg: (bounds.southDeg + bounds.northDeg) / 2,
      longitudeDeg: (bounds.westDeg + bounds.eastDeg) / 2,
    }
  );
}

export function coordinatesToLocator(place: Coordinates, length: 2 | 4 | 6 | 8 | 10 = 6): string {
  const pairs = PAIRS.slice(0, length / 2);
  const cells = pairs.reduce((product, { ways }) => product * ways, 1);
  // The nudge keeps a point that lies on an edge in the square north-east of it, despite rounding.
  const cell = (fraction: number) => clamp(Math.floor(fraction * cells + 1e-7), 0, cells - 1);
  let column = cell(wrap360(place.longitudeDeg + 180) / 360);
  let row = cell((place.latitudeDeg + 90) / 180);
  let locator = "";
  for (const { first, ways } of pairs.toReversed()) {
    const base = first.charCodeAt(0);
    locator = String.fromCharCode(base + (column % ways), base + (row % ways)) + locator;
    column = Math.floor(column / ways);
    row = Math.floor(row / ways);
  }
  return locator;
}

/** By the short path, on a sphere. */
export function distanceKm(from: Coordinates, to: Coordinates): number {
  return EARTH_MEAN_RADIUS_KM * toRadians(arcDeg(from.latitudeDeg, from.longitudeDeg, to.latitudeDeg, to.longitudeDeg));
}

/** Where to point for the short path: clockwise from true north, in [0, 360). */
export function bearingDeg(from: Coordinates, to: Coordinates): number {
  const [here, there] = [toRadians(from.latitudeDeg), toRadians(to.latitudeDeg)];
  const eastward = toRadians(to.longitudeDeg - from.longitudeDeg);
  const east = Math.sin(eastward) * Math.cos(there);
  const north = Math.cos(here) * Math.sin(there) - Math.sin(here) * Math.cos(there) * Math.cos(eastward);
  return wrap360(toDegrees(Math.atan2(east, north)));
}
