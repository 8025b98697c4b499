import { expect, test } from "vitest";
import { Turns } from "../../core/turns.ts";

test("a turn waits for the last, whose failure goes to its own caller alone", async () => {
  const turns = new Turns();
  const gate = Promise.withResolvers();
  const begun = [];
  const first = turns.take(() => {
    begun.push("first");
    return gate.promise;
  });
  const second = turns.take(() => begun.push("second"));
  const idle = turns.idle().then(() => begun.push("idle"));
  await new Promise(setImmediate);
  expect(begun).toEqual(["first"]);

  gate.reject(new Error("The disk is full"));
  await expect(first).rejects.toThrow("The disk is full");
  await Promise.all([second, idle]);
  expect(begun).toEqual(["first", "second", "idle"]);
});
