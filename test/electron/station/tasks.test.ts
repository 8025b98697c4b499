import { expect, it } from "vitest";
import { Tasks } from "../../../electron/station/tasks.ts";

function cancelled(giveUp) {
  const tasks = new Tasks();
  return tasks.run("Exporting", async ({ signal }) => {
    tasks.cancelAll();
    giveUp(signal);
  });
}

it("ends a cancelled task quietly, but does not hide a fault behind the cancelling", async () => {
  expect(await cancelled((signal) => signal.throwIfAborted())).toBeUndefined();
  const fail = () => {
    throw new Error("The disk is full");
  };
  await expect(cancelled(fail)).rejects.toThrow("The disk is full");
});
