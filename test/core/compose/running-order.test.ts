import { expect, test } from "vitest";
import { runningOrder } from "../../../core/compose/running-order.ts";

test("repeats steps and rounds with their pauses, and ends on a picture", () => {
  const steps = [
    { modeId: "bw-8", frames: ["A"], repeats: 2, pauseSeconds: 0 },
    { modeId: "bw-8", frames: ["B", "C"], repeats: 1, pauseSeconds: 9 },
  ];
  expect(
    runningOrder(steps, 2)
      .map((part) => part.picture ?? part.seconds)
      .join(""),
  ).toBe("AABC9AABC");
});
