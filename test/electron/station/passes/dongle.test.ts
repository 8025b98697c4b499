import { expect, test } from "vitest";
import { modulateAll } from "../../../../core/sstv/transmit/modulator.ts";
import { onRadio } from "../../../core/weather/support/analogue-signals.ts";
import { codeBits, imagePackets, modulate, scene, vcdus } from "../../../core/weather/support/lrpt-signals.ts";
import { blocksPicture, difference } from "../../../support/air.ts";
import { mockRtlTcp } from "../../../support/mock-rtl-tcp.ts";
import { observer, orbit, PASS, stationBeforePass } from "./harness.ts";

const channels = [{ id: "a", name: "LRPT", signal: "lrpt", downlinkHz: 137_900_000 }];
const satellites = [{ catalogNumber: 25544, name: "Example", checkedOn: "2026-04-26", channels }];
const FAX = { frequencyHz: 7_878_100, signal: "usb" };

async function armedWithDongle({ servesPasses = true } = {}) {
  const dongle = await mockRtlTcp();
  const settings = { weather: { ...dongle.address, servesPasses }, receiving: { source: "off" } };
  const station = await stationBeforePass({ settings });
  await station.arm();
  return { station, dongle, centreHz: () => dongle.commands.findLast(([code]) => code === 1)?.[1] };
}

async function rise(station, tuning) {
  station.jumpTo(Math.max(PASS.aosMs, station.clock.now()));
  await station.tickUntil(() => station.live.tracking?.tuning === tuning);
}

test("a dongle alone serves an armed LRPT pass, and is let go afterwards", async () => {
  const dongle = await mockRtlTcp();
  const station = await stationBeforePass({ settings: { weather: dongle.address, passes: { satellites } } });
  await station.arm();
  station.jumpTo(PASS.aosMs);
  await station.tickUntil(() => station.live.current);
  const { downlinkHz } = station.live.tracking.dials;
  expect(downlinkHz).toSatisfy((hz) => hz > 137_900_500 && hz < 137_903_500);

  const frames = vcdus(imagePackets(scene, 3));
  const filler = frames.slice(0, 4).map((frame) => frame.map((byte, at) => (at === 1 ? 0x3f : byte)));
  station.clock.advance(10_000);
  await dongle.play(
    modulate(codeBits([...filler, ...frames, ...filler]), {
      rateHz: 1_024_000,
      ebN0Db: 4,
      offsetHz: (t) => 250_000 + 2500 - 40 * t,
    }),
  );
  await station.tickUntil(() => station.states.weather.live);
  station.jumpTo(PASS.losMs + 20_000);
  const report = await station.finishedReport();
  expect(report.pictures).toMatchObject([
    { modeId: "lrpt", satellite: "Example", elevationDeg: expect.closeTo(PASS.maxElevationDeg, 0) },
  ]);
  expect([report.notes, station.states.weather.dongle]).toEqual([[], null]);
});

test("a dongle alone serves an armed SSTV pass, with its Doppler shift, and the pass is recorded", async () => {
  const picture = blocksPicture("bw-8");
  const pause = { kind: "pause", seconds: 0.3 };
  const parts = [pause, { kind: "picture", modeId: "bw-8", picture }, pause];
  const audio = modulateAll({ parts }, { sampleRateHz: 48_000 });
  const { station, dongle, centreHz } = await armedWithDongle();
  await rise(station, "tuned");
  await expect.poll(centreHz).toBeGreaterThan(437.55e6 + 4000 - 250_000);
  const [startMs, tunedHz] = [station.clock.now(), centreHz()];
  const offsetsHz = Array.from({ length: 12 }, (_, second) => {
    const { rangeRateKmPerSecond } = observer.look(orbit, startMs + 1000 * second);
    return 437.55e6 * (1 - rangeRateKmPerSecond / 299_792.458) - tunedHz;
  });
  const carrierHz = (seconds) => offsetsHz[Math.round(seconds)];
  let heardSeconds = 0;
  station.services.receiving.tap(({ samples, sampleRateHz }) => {
    heardSeconds += samples.length / sampleRateHz;
    station.jumpTo(startMs + Math.round(1000 * heardSeconds));
  });
  await dongle.play([...onRadio(audio, 48_000, { rateHz: 1_024_000, carrierHz, deviationHz: 5000 })]);
  await expect.poll(() => heardSeconds).toBeGreaterThan(audio.length / 48_000 - 0.25);
  station.jumpTo(PASS.losMs + 20_000);
  const report = await station.finishedReport();
  expect(report.pictures).toMatchObject([{ modeId: "bw-8", complete: true, satellite: "ISS", frequencyHz: 437.55e6 }]);
  expect(difference(await station.pictures.pixels(report.pictures[0].id), picture)).toBeLessThan(7);
  expect(report.recordingSeconds).toBeGreaterThan(8);
  expect([station.states.weather.dongle, station.services.receiving.status().source]).toEqual([null, "off"]);
});

test("an armed pass waits while the operator listens on the dongle, and lets go when they tune it again", async () => {
  const { station, centreHz } = await armedWithDongle();
  await station.api.weather.listen(FAX);
  await rise(station, "busy");
  expect(station.live.tracking).toMatchObject({
    receiver: "dongle",
    notes: [{ text: expect.stringMatching(/dongle was in use/) }],
  });
  expect([station.states.weather.dongle.frequencyHz, station.live.current]).toEqual([FAX.frequencyHz, null]);

  await station.api.weather.stopListening();
  await rise(station, "tuned");
  await expect.poll(centreHz).toBeGreaterThan(437e6);

  await station.api.weather.listen(FAX);
  await rise(station, "yielded");
  expect(station.live.current).toBeNull();
  station.jumpTo(PASS.losMs + 20_000);
  expect((await station.finishedReport()).notes.at(-1).text).toMatch(/left to you/);
  expect(station.states.weather.dongle).toMatchObject(FAX);
});

test("Track takes the dongle from the operator's own listening, and their Stop then holds", async () => {
  const { station } = await armedWithDongle();
  await station.api.weather.listen(FAX);
  await rise(station, "busy");
  await station.api.passes.track({ ...PASS, channelId: "sstv-437550" });
  await rise(station, "tuned");
  await station.api.weather.stopListening();
  await rise(station, "yielded");
  const laterMs = station.clock.now() + 10_000;
  station.jumpTo(laterMs);
  await station.tickUntil(() => station.live.tracking.timeMs > laterMs);
  expect([station.live.tracking.tuning, station.states.weather.dongle]).toEqual(["yielded", null]);
});

test("a pass on the radio does not claim what the operator's dongle hears on another band", async () => {
  const { station } = await armedWithDongle({ servesPasses: false });
  await station.api.weather.listen(FAX);
  await rise(station, "manual");
  expect(station.live.current).toBeNull();
  expect(station.live.tracking.notes).toMatchObject([{ text: expect.stringMatching(/dongle was the input/) }]);
  await station.api.weather.listen({ frequencyHz: 437_555_000, signal: "fm" });
  await station.tickUntil(() => station.live.current);
});
