import fc from "fast-check";
import { expect, test } from "vitest";
import { moved, resized, snapped, turnedTowards } from "../../../core/compose/handling.ts";

const ASPECT = 1.25;
const BOX = { x: 0.3, y: 0.4, width: 0.3, height: 0.2, rotation: 0 };

function cornerOf({ x, y, width, height, rotation }, handle) {
  const [along, across, radians] = [
    (handle.x * width * ASPECT) / 2,
    (handle.y * height) / 2,
    (rotation * Math.PI) / 180,
  ];
  return [
    x + width / 2 + (along * Math.cos(radians) - across * Math.sin(radians)) / ASPECT,
    y + height / 2 + along * Math.sin(radians) + across * Math.cos(radians),
  ];
}

test("a dragged corner follows the pointer and the opposite one stays, at any angle", () => {
  const [side, small] = [fc.constantFrom(-1, 1), fc.double({ min: -0.08, max: 0.08, noNaN: true })];
  const drags = [
    fc.integer({ min: -180, max: 180 }),
    fc.record({ x: side, y: side }),
    fc.record({ x: small, y: small }),
  ];
  const follows = fc.property(...drags, (rotation, handle, by) => {
    const before = { ...BOX, rotation };
    const after = resized(before, handle, by, ASPECT);
    const opposite = { x: -handle.x, y: -handle.y };
    const [x, y] = cornerOf(before, handle);
    expect(cornerOf(after, handle)).toEqual([x + by.x, y + by.y].map((value) => expect.closeTo(value, 9)));
    expect(cornerOf(after, opposite)).toEqual(cornerOf(before, opposite).map((value) => expect.closeTo(value, 9)));
  });
  fc.assert(follows, { seed: 1 });
});

test("a layer cannot be dragged out of sight or down to nothing", () => {
  expect(moved(BOX, { x: 9, y: -9 })).toMatchObject({ x: 0.85, y: -0.1 });
  expect(resized(BOX, { x: 1, y: 0 }, { x: -9, y: 0 }, ASPECT).width).toBeGreaterThan(0.01);
});

test("a layer near the middle is centred, and one far from every guide is left alone", () => {
  const { box, guides } = snapped({ ...BOX, x: 0.355, y: 0.2 });
  expect([box.x, box.y, guides]).toEqual([expect.closeTo(0.35, 9), 0.2, { x: 0.5 }]);
});

test("turning settles on a right angle", () => {
  expect(turnedTowards(BOX, { x: 0.9, y: 0.51 }, ASPECT).rotation).toBe(90);
});
