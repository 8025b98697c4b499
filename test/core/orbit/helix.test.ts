import { expect, test } from "vitest";
import { deadBandDeg, designHelix } from "../../../core/orbit/helix.ts";

const inches = (metres) => metres / 0.0254;

test("five turns at 137.5 MHz give the 1977 handbook's helix", () => {
  const helix = designHelix(137.5e6, 5, "right");
  expect(inches(helix.wavelength)).toBeCloseTo(85.84, 2);
  expect(inches(helix.diameter)).toBeCloseTo(27.5, 1);
  expect(inches(helix.spacing)).toBeCloseTo(20, 0);
  expect(inches(helix.feedGap)).toBeCloseTo(10, 1);
  expect(inches(helix.groundPlaneDiameter)).toBeCloseTo(68.67, 2);
  expect(helix.gainDbi).toBeCloseTo(11.5, 1);
  expect(helix.beamWidthDeg).toBeCloseTo(48, 0);
  expect(deadBandDeg(helix.beamWidthDeg)).toBeCloseTo(4.8, 1);
});

test("refuses what the formulas do not cover", () => {
  expect(() => designHelix(435e6, 2, "left")).toThrow("3 to 30 turns");
  expect(() => designHelix(Number.NaN, 5, "left")).toThrow("30 to 30000 MHz");
});
