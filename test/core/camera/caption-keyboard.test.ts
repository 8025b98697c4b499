import fc from "fast-check";
import { expect, test } from "vitest";
import { hasLetter } from "../../../core/camera/block-letters.ts";
import { captionFrames, drawCaption } from "../../../core/camera/caption-keyboard.ts";

test("breaks lines between words, and runs on into another frame", () => {
  expect(captionFrames("cq cq de n0call\n\npse k", "7x5")).toEqual([["CQ CQ", "DE", "N0CALL", "", "PSE K"]]);
  expect(captionFrames("N0CALL 73", "3x2")).toEqual([["N0C", "ALL"], ["73"]]);
});

test("spells what it has no letter for", () => {
  expect(captionFrames("José nØx\r\nЮрий ☺", "7x5")).toEqual([["JOSE", "N0X", "YURII ?"]]);
});

test("fits any text to its frames in letters that it has", () => {
  const fits = fc.property(fc.string({ unit: "grapheme" }), (text) => {
    for (const lines of captionFrames(text, "7x5")) {
      expect(lines.length).toBeLessThanOrEqual(5);
      for (const line of lines) expect(line.length <= 7 && [...line.replaceAll(" ", "")].every(hasLetter)).toBe(true);
    }
  });
  fc.assert(fits, { seed: 1 });
});

test("draws a letter the right way round", () => {
  const { rgb } = drawCaption(["F"], "3x2", { width: 215, height: 200 });
  const dot = (column, row) => (rgb[3 * ((70 + 10 * row) * 215 + 87 + 10 * column)] ? "#" : ".");
  const rows = Array.from({ length: 7 }, (_, row) => [0, 1, 2, 3, 4].map((column) => dot(column, row)).join(""));
  expect(rows).toEqual(["#####", "#....", "#....", "####.", "#....", "#....", "#...."]);
});
