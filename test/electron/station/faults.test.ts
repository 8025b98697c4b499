/** An error in any process reaches the station's log and `doctor`. */
import { describe, expect, it } from "vitest";
import { Journal } from "../../../electron/store/journal.ts";
import { ManualClock } from "../../support/manual-clock.ts";
import { loggedErrors, openTestStation, scratchFolder } from "../../support/station.ts";

const openStation = () => openTestStation({ folder: scratchFolder() });

describe("a message that cannot be carried", () => {
  it("is logged and shown if it is a state, and the next studio is still welcomed", async () => {
    const station = await openStation();
    station.switchboard.broadcast("state", "shell", "tasks", [{ cancel() {} }]);
    expect(station.eventsOf("shell", "notice")).toMatchObject([
      { level: "error", text: expect.stringContaining("shell.tasks") },
    ]);
    expect(loggedErrors(station.folder)).toEqual([expect.stringContaining("cannot carry a function")]);
    expect(station.connect().states.shell.tasks).toEqual([]);
  });

  it("fails its call if it is an answer", async () => {
    const station = await openStation();
    station.pictures.recent = () => [new Error("not data")];
    await expect(station.api.shell.recentPictures(1)).rejects.toThrow("cannot carry an instance of Error");
    expect(loggedErrors(station.folder)).toEqual([expect.stringContaining("shell.recentPictures failed")]);
  });

  it("fails its job if it is for the core", async () => {
    const { core } = await openStation();
    await expect(core.run("receiving", "simulate", { seed: () => 1 })).rejects.toThrow("at message.input.seed");
  });
});

it("logs what a helper process died of", async () => {
  const station = await openStation();
  station.core.link.send(null);
  await expect
    .poll(() => loggedErrors(station.folder))
    .toEqual([expect.stringMatching(/core process died.*TypeError/s)]);
});

it("logs an error with its causes, and a recurring one once a minute", () => {
  const [folder, clock] = [scratchFolder(), new ManualClock(0)];
  const journal = new Journal(folder, clock);
  const error = new Error("Not saved", { cause: new RangeError("No room") });
  for (let second = 0; second < 90; second++, clock.advance(1000)) journal.error("Filing failed", error);
  expect(loggedErrors(folder)).toEqual(Array(2).fill(expect.stringMatching(/Not saved.*Cause: RangeError: No room/s)));
});
