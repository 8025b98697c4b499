import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as breathe } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { separationDeg } from "../../core/orbit/observer.ts";
import { gaussian, seededRandom } from "../../core/random.ts";
import { transmissionTones } from "../../core/sstv/transmit/transmission.ts";
import { observer, orbit, PASS, stationBeforePass } from "../electron/station/passes/harness.ts";
import { blocksPicture, difference } from "../support/air.ts";
import { startRigctld, startRotctld } from "../support/hamlib.ts";

const DOWNLINK_HZ = 437_550_000;
const RATE_HZ = 12_000;
const STEP_MS = 250;
const picture = blocksPicture("robot-36", 7);
const part = { kind: "picture", modeId: "robot-36", picture };

/** What a sideband receiver gives: each tone moved by the gap between the satellite's shifted carrier and the dial. */
function receiver(parts) {
  const tones = transmissionTones({ parts });
  const random = seededRandom(1);
  let [tone, leftMs, turns] = [null, 0, 0];
  return (startMs, dialHz) => {
    const [fromHz, toHz] = [startMs, startMs + STEP_MS].map(
      (ms) => DOWNLINK_HZ * (1 - observer.look(orbit, ms).rangeRateKmPerSecond / 299_792.458) - dialHz,
    );
    return new Float32Array((RATE_HZ * STEP_MS) / 1000).map((_, at, { length }) => {
      for (leftMs -= 1000 / RATE_HZ; leftMs <= 0; leftMs += tone.ms) tone = tones.next().value ?? { hz: 0, ms: 1000 };
      const hz = tone.hz + fromHz + ((toHz - fromHz) * at) / length;
      turns += hz / RATE_HZ;
      return (
        (tone.hz > 0 && hz > 300 && hz < 2800 ? 0.2 * Math.sin(2 * Math.PI * turns) : 0) + 0.005 * gaussian(random)
      );
    });
  };
}

test("an armed pass is pointed at, tuned, recorded, decoded and filed, with real rigctld and rotctld", {
  timeout: 600_000,
}, async () => {
  const [rig, rotor] = await Promise.all([startRigctld(), startRotctld()]);
  onTestFinished(() => Promise.all([rig.stop(), rotor.stop()]));
  await rig.ask("F 14230000");
  await rig.ask("M LSB 0");
  const dummyRotor = {
    kind: "rotctld",
    port: rotor.port,
    minAzimuthDeg: -180,
    maxAzimuthDeg: 180,
    maxElevationDeg: 90,
    beamWidthDeg: 30,
  };
  const sideband = { id: "usb", name: "SSTV", downlinkHz: DOWNLINK_HZ, downlinkMode: "USB" };
  const station = await stationBeforePass({
    settings: {
      radio: { rig: { kind: "rigctld", port: rig.port }, ptt: { method: "cat" } },
      passes: {
        rotor: { ...dummyRotor, parkAzimuthDeg: 20, parkElevationDeg: 5 },
        satellites: [{ catalogNumber: 25544, name: "ISS", checkedOn: "2026-04-26", channels: [sideband] }],
      },
    },
  });
  const { live, clock } = station;
  const pointing = async () => {
    const [azimuthDeg, elevationDeg] = (await rotor.ask("p", 2)).split("\n").map(Number);
    return { azimuthDeg, elevationDeg };
  };
  // The dummy turns in real time, so the simulated clock waits for it here.
  const rotorReaches = (direction, withinDeg) =>
    expect.poll(async () => separationDeg(await pointing(), direction), { interval: 200 }).toBeLessThan(withinDeg);

  await station.api.passes.setRule({ catalogNumber: 25544, channelId: "usb", minPeakDeg: 10, priority: 5 });
  station.jumpTo(PASS.aosMs - 80_000);
  await station.tickUntil(() => live.rotor.activity === "waiting" && live.rotor.goal);
  await rotorReaches(observer.look(orbit, PASS.aosMs), 0.5);
  expect(await rig.ask("f")).toBe("14230000");

  station.jumpTo(Math.max(clock.now(), PASS.aosMs - 15_000));
  await station.tickUntil(() => live.tracking.tuning === "tuned");
  const pause = (seconds) => ({ kind: "pause", seconds });
  const hear = receiver([pause(40), part, pause(20), part]);
  const dials = [];
  while (clock.now() < PASS.losMs) {
    dials.push(Number(await rig.ask("f")));
    const audio = hear(clock.now(), dials.at(-1));
    clock.advance(STEP_MS);
    station.audio.hear(audio);
    while (live.tracking.timeMs < clock.now()) await breathe(1);
    expect(await rig.ask("t")).toBe("0");
    if (Math.abs(clock.now() - PASS.peakMs) <= STEP_MS / 2) await rotorReaches(observer.look(orbit, PASS.peakMs), 6);
  }
  expect(dials[0] - dials.at(-1)).toBeGreaterThan(8000);

  station.jumpTo(PASS.losMs + 16_000);
  const report = await station.finishedReport();
  await station.tickUntil(() => live.rotor.activity !== "tracking");
  await rotorReaches({ azimuthDeg: 20, elevationDeg: 5 }, 0.5);
  expect([await rig.ask("f"), (await rig.ask("m", 2)).split("\n")[0]]).toEqual(["14230000", "LSB"]);

  const [first, second] = report.pictures.filter(({ rendering }) => rendering !== "stacked");
  const stack = report.pictures.find(({ rendering }) => rendering === "stacked");
  for (const filed of [first, second]) {
    expect(filed).toMatchObject({
      source: "radio",
      modeId: "robot-36",
      complete: true,
      satellite: "ISS",
      frequencyHz: DOWNLINK_HZ,
    });
    expect(filed.elevationDeg).toBeCloseTo(observer.look(orbit, filed.timeMs + 18_000).elevationDeg, 0);
    expect(existsSync(join(station.folder, filed.file))).toBe(true);
    expect(difference(await station.pictures.pixels(filed.id), picture)).toBeLessThan(7);
  }
  expect(stack.stackedFrom.toSorted()).toEqual([first.id, second.id].toSorted());
  expect(report.notes).toEqual([]);
  expect(report.recordingSeconds).toBeGreaterThan((PASS.losMs - PASS.aosMs) / 1000);
  const signalAt = (timeMs) => report.samples.find((sample) => sample.timeMs >= timeMs).signalDb;
  expect([signalAt(first.timeMs - 10_000) < 0, signalAt(first.timeMs + 10_000) > 15]).toEqual([true, true]);
});
