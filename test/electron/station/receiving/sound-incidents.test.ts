import { expect, it } from "vitest";
import { MINUTE_MS } from "../../../../core/clock.ts";
import { ManualClock } from "../../../support/manual-clock.ts";
import { openTestStation } from "../../../support/station.ts";

async function watchedStation(options) {
  const station = await openTestStation(options);
  const notices = () => station.eventsOf("shell", "notice");
  const finding = async (wanted) =>
    (await station.api.shell.diagnose()).checks.find(({ name }) => name === wanted)?.finding;
  const lose = (direction) => station.audio.incidents.emit({ type: "lost-samples", direction, name: "Example CODEC" });
  return { ...station, notices, finding, lose };
}

it("counts losses on input without a notice, until ten minutes pass with none", async () => {
  const clock = new ManualClock(Date.now());
  const station = await watchedStation({ clock });
  expect(await station.finding("Lost samples")).toBeUndefined();
  station.lose("input");
  await clock.advance(9 * MINUTE_MS);
  station.lose("input");
  await clock.advance(9 * MINUTE_MS);
  expect(station.states.receiving.inputGaps).toBe(2);
  await clock.advance(2 * MINUTE_MS);
  expect(station.states.receiving.inputGaps).toBe(0);
  expect(station.notices()).toEqual([]);
  expect(await station.finding("Lost samples")).toContain('sound input "Example CODEC"');
});

it("warns once of a run of losses on output, and logs it", async () => {
  const station = await watchedStation();
  for (let count = 0; count < 5; count++) station.lose("output");
  expect(await station.finding("Lost samples")).toContain('sound output "Example CODEC"');
  expect(station.notices()).toMatchObject([{ level: "warning", text: expect.stringContaining("gap") }]);
});

it("says once that a card was found by another name", async () => {
  const station = await watchedStation();
  const incident = { type: "found-by-another-name", direction: "output", savedName: "Old", name: "New" };
  for (let count = 0; count < 2; count++) station.audio.incidents.emit(incident);
  expect(await station.finding("Sound system")).toBe("A simulator");
  expect(station.notices()).toMatchObject([{ text: expect.stringContaining('"Old" was found as "New"') }]);
});
