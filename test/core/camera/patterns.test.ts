import { expect, test } from "vitest";
import { PATTERNS, withGreyBar } from "../../../core/camera/patterns.ts";

const SIZE = { width: 320, height: 256 };
const draw = (id) => PATTERNS.find((pattern) => pattern.id === id).draw(SIZE);
const rowOf = ({ width, rgb }, row) =>
  Array.from({ length: width }, (_, x) => [...rgb.subarray(3 * (row * width + x)).slice(0, 3)]);
const distinct = (row) => [...new Set(row.map(String))];

test("grey steps are even, from black to white", () => {
  expect(distinct(rowOf(draw("grey-4"), 0))).toEqual(["0,0,0", "85,85,85", "170,170,170", "255,255,255"]);
  expect(distinct(rowOf(draw("grey-16"), 255))).toHaveLength(16);
});

test("colour bars fall in brightness", () => {
  const names = distinct(rowOf(draw("colour-bars"), 9)).map((colour) =>
    colour.replaceAll("255", "1").replaceAll(",", ""),
  );
  expect(names).toEqual(["111", "110", "011", "010", "101", "100", "001", "000"]);
});

test("the wedge closes up to lines of one pixel", () => {
  const tip = rowOf(draw("wedges"), 242).slice(76, 84);
  expect(tip.map(([level]) => (level > 128 ? "#" : ".")).join("")).toBe("#.#.#.#.");
});

test("the grey bar takes the bottom rows of a copy", () => {
  const bars = draw("colour-bars");
  const marked = withGreyBar(bars);
  expect(rowOf(marked, 239)).toEqual(rowOf(bars, 255));
  expect(rowOf(marked, 240)).toEqual(rowOf(draw("grey-8"), 0));
});
