import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  bearingDeg,
  coordinatesToLocator,
  distanceKm,
  locatorBounds,
  locatorToCoordinates,
  normalizeLocator,
} from "../../../core/orbit/locator.ts";

test("names the squares of known places", () => {
  expect(coordinatesToLocator({ latitudeDeg: 41.714775, longitudeDeg: -72.72726 })).toBe("FN31pr");
  expect(coordinatesToLocator({ latitudeDeg: 48.14666, longitudeDeg: 11.60833 })).toBe("JN58td");
  expect(coordinatesToLocator({ latitudeDeg: -34.91, longitudeDeg: -56.21166 })).toBe("GF15vc");
  expect(coordinatesToLocator({ latitudeDeg: 90, longitudeDeg: 180 })).toBe("AR09ax");
});

test("reads a locator in any case, and nothing else", () => {
  expect(normalizeLocator(" fn31PR ")).toBe("FN31pr");
  expect(locatorToCoordinates("JO01")).toEqual({ latitudeDeg: 51.5, longitudeDeg: 1 });
  for (const text of ["", "FN3", "SN31", "FN31py", "31FN", "FN31p"]) expect(locatorToCoordinates(text)).toBeNull();
});

test("every place lies inside the square named for it", () => {
  const degrees = (limit) => fc.double({ min: -limit, max: limit - 1e-6, noNaN: true });
  const property = fc.property(degrees(90), degrees(180), fc.constantFrom(2, 4, 6, 8, 10), (lat, lon, length) => {
    const square = locatorBounds(coordinatesToLocator({ latitudeDeg: lat, longitudeDeg: lon }, length));
    const slack = 1e-5;
    return (
      lat >= square.southDeg - slack && lat <= square.northDeg && lon >= square.westDeg - slack && lon <= square.eastDeg
    );
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ["FN31pr", "JN58td"],
  ["QF56od", "IO91wm"],
  ["BL11bh", "RE78ir"],
])("distance and bearing from %s to %s agree with Hamlib's", (a, b) => {
  const [from, to] = [locatorToCoordinates(a), locatorToCoordinates(b)];
  const places = [from.longitudeDeg, from.latitudeDeg, to.longitudeDeg, to.latitudeDeg].map(String);
  const [km, degrees] = execFileSync("rotctl", ["-m", "1", "--", "B", ...places], { encoding: "utf8" })
    .trim()
    .split("\n");
  expect(distanceKm(from, to) / Number(km)).toBeCloseTo(1, 3);
  expect(Math.abs(bearingDeg(from, to) - Number(degrees))).toBeLessThan(0.51);
});
