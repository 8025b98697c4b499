import { expect, test } from "vitest";
import { whereThereIsRoom, withRoomForWords } from "../../../core/compose/room.ts";
import { STARTER_TEMPLATES } from "../../../core/compose/starter-templates.ts";
import { layer } from "../../../core/compose/template.ts";
import { fitText } from "../../../core/compose/text-fit.ts";
import { withLine } from "../../../core/compose/written-line.ts";

const SENTENCE = "Thank you for the fine picture, it came through well";
const oneCapEach = (text) => text.length;
const isFade = ({ shape }) => shape === "fade";
const touches = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

test.each([
  [SENTENCE, { width: 20, height: 5 }, ["Thank you for the", "fine picture, it", "came through well"]],
  ["CQ SSTV", { width: 9, height: 1.5 }, ["CQ SSTV"]],
  ["VP2V/X1TEST/MM", { width: 4, height: 9 }, ["VP2V/X1TEST/MM"]],
  ["OP Al\n\nQTH  Here", { width: 20, height: 4 }, ["OP Al", "", "QTH  Here"]],
  ["交信ありがとう", { width: 3, height: 2.6 }, ["交信あり", "がとう"]],
  ["", { width: 3, height: 1 }, [""]],
])("breaks %j only where that makes its letters larger", (text, box, rows) => {
  const fitted = fitText(text, box, oneCapEach);
  expect(fitted.rows).toEqual(rows);
  expect(Math.max(...rows.map(oneCapEach)) * fitted.capHeight * fitted.squeeze).toBeLessThanOrEqual(box.width + 1e-9);
});

test.each(STARTER_TEMPLATES)("$name leaves half of the picture clear, and room for a sentence", ({ layers }) => {
  const solid = layers.filter((each) => !isFade(each));
  expect(solid.reduce((sum, { width, height }) => sum + width * height, 0)).toBeLessThan(0.42);
  const written = withLine(layers, SENTENCE, null);
  expect(written.slice(0, -1)).toEqual(layers);
  expect(solid.filter((each) => touches(each, written.at(-1)))).toEqual([]);
});

test.each([0, 1, null])("the longest line stays in the frame when put at %s", (middle) => {
  const [{ y, height }] = withLine([], "word ".repeat(80), middle);
  expect([y > 0, y + height < 1]).toEqual([true, true]);
});

test("new layers go beside each other, and a box grows for its words without covering another", () => {
  const fresh = layer.parse({ id: "a", kind: "text", text: "Text", x: 0.15, y: 0.44, width: 0.7, height: 0.12 });
  const layers = [];
  for (const _ of [1, 2, 3]) layers.push(whereThereIsRoom(fresh, layers));
  expect(withRoomForWords(layers[1], [])).toBe(layers[1]);
  layers[1] = withRoomForWords({ ...layers[1], text: `${SENTENCE}, and 73 to you` }, layers.toSpliced(1, 1));
  expect(layers[1].height).toBeGreaterThan(0.2);
  expect(layers.filter((a) => layers.some((b) => a !== b && touches(a, b)))).toEqual([]);
});
