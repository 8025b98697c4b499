import { describe, expect, it, vi } from "vitest";
import { screenOf, withLines } from "../../../core/converter/monitor/screen.ts";
import { DEFAULT_MONITOR } from "../../../core/converter/monitor/settings.ts";
import { FedSource } from "../../../drivers/source.ts";
import { wavBytes } from "../../../electron/media/wav-writer.ts";
import { AIR_RATE_HZ, difference, overTheAir } from "../../support/air.ts";
import { loggedErrors, openTestStation } from "../../support/station.ts";

const STORE = { ...DEFAULT_MONITOR, view: "store" };
const [FIRST, SECOND] = [1, 2].map((pictureSeed) => overTheAir({ pictureSeed }));

/** What a studio that has been sent these lines shows. */
const shownBy = (sent) =>
  screenOf(
    structuredClone(sent).reduce((copy, lines) => withLines(copy, lines, 0), undefined),
    STORE,
    0,
  );

async function open() {
  const station = await openTestStation();
  const orders = vi.spyOn(station.core, "ask");
  const settled = async () => {
    await station.services.receiving.settled();
    await Promise.all(orders.mock.results.map(({ value }) => value));
  };
  async function play(audio) {
    const stream = new FedSource({ name: "A receiver", source: "radio", form: "audio", sampleRateHz: AIR_RATE_HZ });
    const hearing = station.services.receiving.takeInput(stream);
    for (let at = 0; at < audio.length; at += AIR_RATE_HZ / 4) stream.push(audio.slice(at, at + AIR_RATE_HZ / 4));
    await hearing.close();
    await settled();
  }
  const sent = () => station.eventsOf("converter", "monitorLines");
  return { ...station, orders, play, settled, sent };
}

describe("the station's monitor", () => {
  it("sends the lines as they are written, and no more bytes than the receiver's own rows", async () => {
    const { api, play, sent, eventsOf } = await open();
    await api.converter.showMonitor(true);
    await play(FIRST.audio);
    expect(difference(shownBy(sent()), FIRST.picture)).toBeLessThan(8);
    const bytes = (counts) => counts.reduce((sum, count) => sum + count, 0);
    const [whole, ...changes] = sent().map(({ frame }) => bytes(frame.map(({ samples }) => samples.length)));
    expect([whole, changes.length > 10]).toEqual([FIRST.picture.rgb.length, true]);
    expect(bytes(changes)).toBeLessThanOrEqual(bytes(eventsOf("receiving", "rows").map(({ rows }) => rows.rgb.length)));
  });

  it("does nothing until it is shown, sends nothing off screen, and stops with its last studio", async () => {
    const { connect, play, orders, sent } = await open();
    await play(FIRST.audio);
    expect(orders).not.toHaveBeenCalled();

    const studio = connect();
    await studio.api.converter.showMonitor(true);
    expect(difference(shownBy(sent()), FIRST.picture)).toBeLessThan(8);
    await studio.api.converter.showMonitor(false);
    await play(SECOND.audio);
    expect(sent()).toHaveLength(1);
    await studio.api.converter.showMonitor(true);
    expect(difference(shownBy(sent()), SECOND.picture)).toBeLessThan(8);

    studio.disconnect();
    orders.mockClear();
    await play(FIRST.audio);
    expect(orders).not.toHaveBeenCalled();
  });

  it("keeps a frozen picture through a restart of the core, and then runs on", async () => {
    const { api, core, play, sent, upload, settled, folder } = await open();
    await api.converter.showMonitor(true);
    await play(FIRST.audio);
    await api.converter.freeze(true);
    const frozen = shownBy(sent());
    process.kill(core.link.pid, "SIGKILL");
    await new Promise((resolve) => core.onRestart(resolve));
    await play(SECOND.audio);
    expect(difference(shownBy(sent()), frozen)).toBe(0);

    await api.converter.freeze(false);
    await api.shell.changeSettings({ section: "converter", changes: { monitor: { ...STORE, memory: "128x128x16" } } });
    await settled();
    expect(shownBy(sent())).toMatchObject({ width: 128, height: 128 });
    await api.shell.changeSettings({ section: "converter", changes: { monitor: STORE } });
    const wav = Buffer.concat([...wavBytes([SECOND.audio], SECOND.audio.length, AIR_RATE_HZ)]);
    await api.receiving.decodeRecording(await upload("over.wav", wav));
    await settled();
    expect(difference(shownBy(sent()), SECOND.picture)).toBeLessThan(8);
    expect(loggedErrors(folder).join()).not.toContain("monitor");
  });
});
