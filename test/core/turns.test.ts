import { expect, test } from "vitest";
import { outcomeOf, Turns, UnderWay } from "../../core/turns.ts";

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

test("work under way can be waited for, and its failure is still its caller's", async () => {
  const underWay = new UnderWay();
  const slow = Promise.withResolvers();
  const failing = underWay.add(Promise.reject(new Error("The disk is full")));
  const saving = underWay.add(slow.promise);
  const idle = underWay.idle().then(() => underWay.size);
  await expect(failing).rejects.toThrow("The disk is full");
  expect(underWay.size).toBe(1);
  slow.resolve("saved");
  expect([await saving, await idle]).toEqual(["saved", 0]);
});

test("an outcome keeps its failure until it is asked for", async () => {
  expect(await outcomeOf(Promise.reject(new Error("The disk is full")))).toThrow("The disk is full");
  expect((await outcomeOf(Promise.resolve("saved")))()).toBe("saved");
});
