import { expect, test } from "vitest";
import { adjustLevels, placePicture } from "../../../core/compose/adjust.ts";
import { adjustments } from "../../../core/compose/composition.ts";
import { modeById } from "../../../core/sstv/modes.ts";

const place = (size, changes, modeId = "martin-1") => placePicture(size, modeById(modeId), adjustments.parse(changes));
const levels = (changes) => [
  ...adjustLevels({ width: 1, height: 1, rgb: Uint8Array.of(0, 100, 255) }, adjustments.parse(changes)).rgb,
];

test("a wide picture overhangs when cropped, and slides from one side to the other", () => {
  const wide = { width: 1000, height: 400 };
  expect(place(wide, {})).toMatchObject({ x: -0.5, width: 2, height: 1 });
  expect(place(wide, { panX: 1 }).x).toBe(-1);
  expect(place(wide, { fit: "fit" })).toMatchObject({ y: 0.25, width: 1, height: 0.5 });
});

test("a turned picture is fitted by its turned shape, and tall pixels do not squash it", () => {
  expect(place({ width: 400, height: 500 }, { quarterTurns: 1 }, "martin-3")).toMatchObject({ width: 1, height: 1 });
});

test("levels are untouched until adjusted", () => {
  expect(levels({})).toEqual([0, 100, 255]);
  expect(levels({ invert: true })).toEqual([255, 155, 0]);
  expect(levels({ contrast: 1 })).toEqual([0, 45, 255]);
  expect(levels({ brightness: 0.4 })).toEqual([51, 151, 255]);
});
