import { expect, test } from "vitest";
import { codeBits, imagePackets, modulate, scene, vcdus } from "../../../core/weather/support/lrpt-signals.ts";
import { mockRtlTcp } from "../../../support/mock-rtl-tcp.ts";
import { PASS, stationBeforePass } from "./harness.ts";

const channels = [{ id: "a", name: "LRPT", signal: "lrpt", downlinkHz: 137_900_000 }];
const satellites = [{ catalogNumber: 25544, name: "Example", checkedOn: "2026-04-26", channels }];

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
