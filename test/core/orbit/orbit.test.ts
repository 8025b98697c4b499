import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DAY_MS } from "../../../core/clock.ts";
import { placeToVector, vectorToPlace } from "../../../core/orbit/earth.ts";
import { readTwoLine } from "../../../core/orbit/elements/two-line.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import { describeWithReference, referencePath } from "../../support/reference.ts";
import { STATION_LIKE } from "./fixtures.ts";

test("a decayed satellite stays down", () => {
  const orbit = new Orbit({ ...STATION_LIKE, revolutionsPerDay: 16.1, bstar: 0.002 });
  expect(orbit.placeAt(STATION_LIKE.epochMs).altitudeKm).toBeGreaterThan(200);
  for (let day = 60; day < 3000; day += 7) expect(orbit.placeAt(STATION_LIKE.epochMs + day * DAY_MS)).toBeNull();
});

test.each([0, 45, -72, 90])("a place at latitude %d survives the trip through earth-fixed axes", (latitudeDeg) => {
  const place = vectorToPlace(placeToVector({ latitudeDeg, longitudeDeg: -120, altitudeKm: 820 }));
  expect(place.latitudeDeg).toBeCloseTo(latitudeDeg, 7);
  expect(place.altitudeKm).toBeCloseTo(820, 5);
});

describeWithReference("Vallado's verification set", () => {
  test("every position is within a metre and every velocity within a millimetre a second", () => {
    const read = (name) => readFileSync(referencePath("recordings/orbits", name), "utf8");
    const { sets, problems } = readTwoLine(read("SGP4-VER.TLE"), { ignoreChecksums: true });
    const tables = read("tcppver.out")
      .split(/^\d+ xx\s*\n/m)
      .slice(1);
    expect(problems).toEqual([]);
    expect(sets).toHaveLength(tables.length);
    const apart = (vector, [x, y, z]) => Math.hypot(vector.x - x, vector.y - y, vector.z - z);
    for (const [index, set] of sets.entries()) {
      const orbit = new Orbit(set);
      // This set is there to fail; the table's one row for it repeats the satellite before.
      if (set.catalogNumber === 33334) {
        expect(orbit.inertialStateAt(set.epochMs)).toBeNull();
        continue;
      }
      for (const row of tables[index].trim().split("\n")) {
        const [minutes, ...expected] = row.trim().split(/\s+/).map(Number);
        const state = orbit.inertialStateAt(set.epochMs + minutes * 60_000);
        expect(apart(state.positionKm, expected), `${set.catalogNumber} at ${minutes}`).toBeLessThan(1e-3);
        expect(apart(state.velocityKmPerSecond, expected.slice(3))).toBeLessThan(1e-6);
      }
    }
  });
});
