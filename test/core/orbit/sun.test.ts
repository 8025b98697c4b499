import { expect, test } from "vitest";
import { subsolarPoint } from "../../../core/orbit/sun.ts";

test("at 18:00 UTC on the June solstice the sun stands over the tropic near 90° west", () => {
  const { latitudeDeg, longitudeDeg } = subsolarPoint(Date.UTC(2026, 5, 21, 18));
  expect(latitudeDeg).toBeCloseTo(23.44, 1);
  expect(longitudeDeg).toBeCloseTo(-89.5, 0);
});
