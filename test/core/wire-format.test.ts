import { expect, it } from "vitest";
import { fromWire, toWire } from "../../core/wire-format.ts";

it("carries what a structured clone carries", () => {
  const message = {
    odd: "x",
    floats: Float32Array.of(0.5, Number.NaN, -1).subarray(1),
    bytes: Uint8Array.of(1, 2, 3),
    words: Int16Array.of(-300),
    others: [undefined, null, Number.NEGATIVE_INFINITY, 1_800_000_000_123, 0.1, "Ø 📡", new Date(1e12)],
    map: new Map([[1, new Set(["a"])]]),
  };
  expect(fromWire(toWire(message))).toEqual(structuredClone(message));
});
