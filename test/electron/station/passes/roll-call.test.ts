import { expect, onTestFinished, test } from "vitest";
import { devicesFor, readinessOf } from "../../../../core/orbit/readiness.ts";
import { startRotctld, startTcpCable } from "../../../support/hamlib.ts";
import { mockRtlTcp } from "../../../support/mock-rtl-tcp.ts";
import { startDummyRadio } from "../../../support/on-air.ts";
import { PASS, stationBeforePass, steppedClock } from "./harness.ts";

async function bookedAnHourAhead(settings, dongleChosen = false) {
  const station = await stationBeforePass({ settings, clock: steppedClock(PASS.aosMs - 3_600_000) });
  const readiness = () => readinessOf(devicesFor({ signal: "sstv" }, dongleChosen), station.live.answers);
  await station.arm();
  expect(readiness()).toBe("checking");
  return {
    ...station,
    becomes: (wanted) => station.tickUntil(() => readiness() === wanted),
    alerts: () => station.eventsOf("shell", "notice").map(({ text }) => text),
  };
}

async function cableTo({ port }) {
  const cable = await startTcpCable(port);
  onTestFinished(cable.unplug);
  return cable;
}

test("a pass is armed only while the rig, the rotor and the input answer, and each silence is announced", async () => {
  const [rigctld, rotctld] = await Promise.all([startDummyRadio(), startRotctld()]);
  onTestFinished(rotctld.stop);
  const [radio, rotor] = await Promise.all([cableTo(rigctld), cableTo(rotctld)]);
  const station = await bookedAnHourAhead({
    radio: { rig: { kind: "rigctld", port: radio.port } },
    passes: { rotor: { kind: "rotctld", port: rotor.port } },
  });
  await station.becomes("armed");
  for (const [device, cable] of Object.entries({ radio, rotor, input: station.audio })) {
    await cable.unplug();
    await station.becomes("not ready");
    expect(station.live.answers[device].state).toBe("silent");
    await cable.plugIn();
    await station.becomes("armed");
  }
  expect(station.alerts()).toEqual(
    ["rigctld", "rotctld", "sound card"].map((word) =>
      expect.stringMatching(`^The station is not ready for ISS at \\d\\d:\\d\\d UTC.*${word}`),
    ),
  );
});

test("a silence is announced once, and once more ten minutes before the rise", async () => {
  const station = await bookedAnHourAhead({ receiving: { source: "off" } });
  await station.becomes("not ready");
  for (const [minutesBefore, count] of [
    [30, 1],
    [9, 2],
    [5, 2],
  ]) {
    station.jumpTo(PASS.aosMs - minutesBefore * 60_000);
    await expect.poll(() => station.alerts().length).toBe(count);
  }
});

test("a second receiver is asked in place of the station's radio", async () => {
  const cable = await cableTo(await startDummyRadio());
  const station = await bookedAnHourAhead({ passes: { receiver: { kind: "rigctld", port: cable.port } } });
  await station.becomes("armed");
  await cable.unplug();
  await station.becomes("not ready");
});

test("the dongle is asked and let go again, and is missed before the rise", async () => {
  const dongle = await mockRtlTcp();
  const settings = { weather: { ...dongle.address, servesPasses: true }, receiving: { source: "off" } };
  const station = await bookedAnHourAhead(settings, true);
  await station.becomes("armed");
  expect([dongle.clients.length, station.states.weather.dongle]).toEqual([1, null]);
  await dongle.close();
  station.jumpTo(PASS.aosMs - 9 * 60_000);
  await station.becomes("not ready");
});
