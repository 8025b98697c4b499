import fc from "fast-check";
import { expect, test } from "vitest";
import { placeLabels } from "../../renderer/ui/world-map/place-labels.ts";

const MAP = { width: 300, height: 150 };
const apart = (a, b) => a.x >= b.x + b.width || b.x >= a.x + a.width || a.y >= b.y + b.height || b.y >= a.y + a.height;

test("satellites that fly together are each labelled", () => {
  const dots = [0, 1, 2].map((step) => ({ x: 150 + 3 * step, y: 70 + step, radius: 2.5, width: 80 }));
  expect(placeLabels(dots, MAP).filter(Boolean)).toHaveLength(3);
});

test("no label covers another, covers a dot or leaves the map", () => {
  const dot = fc.record({ x: fc.nat(300), y: fc.nat(150), radius: fc.constant(3), width: fc.nat(100) });
  const property = fc.property(fc.array(dot, { maxLength: 12 }), (dots) => {
    const boxes = placeLabels(dots, MAP).filter(Boolean);
    const others = [...boxes, ...dots.map(({ x, y }) => ({ x: x - 3, y: y - 3, width: 6, height: 6 }))];
    const isOnMap = ({ x, y, width, height }) => x >= 0 && y >= 0 && x + width <= 300 && y + height <= 150;
    return boxes.every((box) => isOnMap(box) && others.every((other) => other === box || apart(box, other)));
  });
  fc.assert(property, { seed: 1 });
});
