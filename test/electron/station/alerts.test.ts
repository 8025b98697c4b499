import { expect, it, vi } from "vitest";
import { systemClock } from "../../../core/clock.ts";
import { SimulatedAudio } from "../../../drivers/audio/simulated-audio.ts";
import { nodeHost } from "../../../electron/server/node-host.ts";
import { openTestStation } from "../../support/station.ts";

const CARD = "Simulated sound card";

it("shows, notifies and sounds an alert, but never on the radio's card", async () => {
  const audio = new SimulatedAudio(systemClock);
  const takeDown = vi.fn();
  const host = { ...nodeHost, showNotification: vi.fn(() => takeDown) };
  const settings = { alerts: { speaker: CARD }, radio: { output: { deviceName: CARD, channel: "both" } } };
  const station = await openTestStation({ settings, audio, host });
  const waiting = () => station.states.alerts.waiting.map(({ title }) => title);

  await expect(station.api.alerts.test()).rejects.toThrow("It is the radio's sound card.");
  expect(audio.played).toEqual([]);
  await station.api.alerts.dismiss(null);
  expect(takeDown).toHaveBeenCalledOnce();

  station.settings.update("radio", { output: { deviceName: "The radio's interface", channel: "both" } });
  station.services.alerts.raise({ key: "a", title: "First", text: "" });
  station.services.alerts.raise({ key: "b", title: "Brief", text: "" }, Date.now() + 300);
  station.services.alerts.raise({ key: "a", title: "First again", text: "" });
  await expect.poll(waiting).toEqual(["First again", "Brief"]);
  await expect.poll(waiting).toEqual(["First again"]);
  await expect.poll(() => audio.played.length, { timeout: 5000 }).toBe(1);
  expect(host.showNotification).toHaveBeenCalledTimes(4);
});
