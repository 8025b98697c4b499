import { expect, test } from "vitest";
import { schedule } from "../../../core/orbit/schedule.ts";

const pass = (catalogNumber, minute, maxElevationDeg = 40) => ({
  catalogNumber,
  aosMs: minute * 60_000,
  peakMs: (minute + 5) * 60_000,
  losMs: (minute + 10) * 60_000,
  maxElevationDeg,
});
const rule = (catalogNumber, priority = 5, minPeakDeg = 20) => ({
  catalogNumber,
  channelId: "c",
  priority,
  minPeakDeg,
});
const outcomes = (...given) => schedule(...given).map(({ booking }) => (booking ? (booking.yieldsTo ?? "armed") : "-"));

test("a rule arms the passes that climb high enough", () => {
  expect(outcomes([pass(1, 0, 19), pass(1, 90, 21), pass(2, 200)], [rule(1)], [])).toEqual(["-", "armed", "-"]);
});

test("a clash goes to the higher priority, then to the higher pass", () => {
  expect(outcomes([pass(1, 0, 80), pass(2, 5, 30)], [rule(1, 3), rule(2, 7)], [])).toEqual([2, "armed"]);
  expect(outcomes([pass(1, 0, 80), pass(2, 5, 30)], [rule(1), rule(2)], [])).toEqual(["armed", 1]);
});

test("a pass that has lost its clash does not block a third", () => {
  expect(outcomes([pass(1, 0), pass(2, 8), pass(3, 16)], [rule(1, 9), rule(2, 5), rule(3, 1)], [])).toEqual([
    "armed",
    1,
    "armed",
  ]);
});

test("the word on one pass outranks a rule, and survives new elements that move the pass", () => {
  const choice = (minute, armed) => ({
    catalogNumber: 1,
    peakMs: (minute + 7) * 60_000,
    armed,
    channelId: "c",
    priority: 5,
  });
  expect(
    outcomes([pass(1, 0), pass(1, 90), pass(1, 180, 5)], [rule(1)], [choice(0, false), choice(180, true)]),
  ).toEqual(["-", "armed", "armed"]);
});
