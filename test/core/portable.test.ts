import { deserialize, serialize } from "node:v8";
import fc from "fast-check";
import { expect, it } from "vitest";
import { portable, UnportableMessage } from "../../core/portable.ts";
import { fromWire, toWire, withinCallLimits } from "../../core/wire-format.ts";

it("gives shared memory, a view and a Buffer a plain buffer of their own", () => {
  const shared = new Uint8Array(new SharedArrayBuffer(8)).fill(7);
  const sent = portable({ shared, view: Float32Array.of(1, 2, 3).subarray(1), bytes: Buffer.from("73") });
  expect(sent).toStrictEqual({
    shared: new Uint8Array(8).fill(7),
    view: Float32Array.of(2, 3),
    bytes: Uint8Array.of(55, 51),
  });
  for (const { buffer, byteLength } of Object.values(sent)) {
    expect([buffer instanceof ArrayBuffer, buffer.byteLength]).toEqual([true, byteLength]);
  }
});

it("does not copy samples that are already fit to go", () => {
  const samples = new Float32Array(100);
  expect(portable({ samples }).samples.buffer).toBe(samples.buffer);
});

const loop = {};
loop.loop = loop;

it.each([
  ["a function", () => {}],
  ["a symbol", Symbol()],
  ["a bigint", 1n],
  ["an instance of Error", new Error("lost")],
  ["an instance of Promise", Promise.resolve()],
  ["an instance of Tuner", new (class Tuner {})()],
  ["a DataView", new DataView(new ArrayBuffer(1))],
  ["an object that holds itself", loop],
])("refuses %s, and says where it is", (what, value) => {
  const send = () => portable({ rows: [0, { value }] });
  expect(send).toThrow(UnportableMessage);
  expect(send).toThrow(`cannot carry ${what} between processes (at message.rows.1.value`);
});

it("arrives alike as a structured clone and in the wire format", () => {
  const anything = fc.anything({
    key: fc.string({ unit: "grapheme" }).filter((key) => key !== "__proto__"),
    values: [fc.string({ unit: "grapheme" }), fc.double().map((x) => x + 0), fc.boolean(), fc.constant(undefined)],
    withSet: true,
    withMap: true,
    withNullPrototype: true,
  });
  const message = fc.tuple(anything, fc.int16Array(), fc.float32Array(), fc.uint8ClampedArray());
  fc.assert(
    fc.property(message, (sent) => void expect(fromWire(toWire(sent))).toEqual(deserialize(serialize(portable(sent))))),
    { seed: 1 },
  );
});

it("refuses a call of too many bytes or values", () => {
  expect(() => withinCallLimits(toWire(new Uint8Array(32 * 2 ** 20)))).toThrow("over the 32 MB");
  expect(() => withinCallLimits(toWire(new Array(2_000_001).fill(0)))).toThrow("two million");
  expect(withinCallLimits(toWire([1]))).toHaveLength(2);
});
