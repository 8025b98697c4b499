import { expect, test, vi } from "vitest";
import { separationDeg } from "../../../../core/orbit/observer.ts";
import { Orbit } from "../../../../core/orbit/orbit.ts";
import { findPasses } from "../../../../core/orbit/passes.ts";
import { rotorConfigSchema, trueLimits } from "../../../../core/orbit/rotor/config.ts";
import { planPass } from "../../../../core/orbit/rotor/plan.ts";
import { SimulatedRotator } from "../../../../drivers/rotator/simulated-rotator.ts";
import { RotorControl } from "../../../../electron/station/passes/rotor-control.ts";
import { observerAt, STATION_LIKE } from "../../../core/orbit/fixtures.ts";

const [orbit, observer] = [new Orbit(STATION_LIKE), observerAt(41.7, -72.7)];
const pass = findPasses(orbit, observer, { fromMs: STATION_LIKE.epochMs, toMs: STATION_LIKE.epochMs + 5e8 }).find(
  (candidate) => candidate.aosAzimuthDeg > 280 && candidate.losAzimuthDeg < 80,
);

function setUp(changes = {}) {
  const config = rotorConfigSchema.parse({ maxAzimuthDeg: 450, maxElevationDeg: 180, ...changes });
  const clock = { ms: pass.aosMs - 120_000 };
  const rotator = new SimulatedRotator(config, () => clock.ms);
  const alarms = [];
  const control = new RotorControl(
    rotator,
    config,
    () => clock.ms,
    (text) => alarms.push(text),
  );
  const run = async (seconds, each = () => {}) => {
    for (let second = 0; second < seconds; second++) {
      clock.ms += 1000;
      await control.tick(clock.ms);
      each();
    }
  };
  return { rotator, control, alarms, run, clock, plan: planPass(orbit, observer, pass, trueLimits(config)) };
}

test.each([
  ["450°", {}],
  ["360° with a flip and offsets", { maxAzimuthDeg: 360, azimuthOffsetDeg: 7, elevationOffsetDeg: -2 }],
  ["−180…180°", { minAzimuthDeg: -180, maxAzimuthDeg: 180, maxElevationDeg: 90 }],
  ["540°", { minAzimuthDeg: -90, maxAzimuthDeg: 450, maxElevationDeg: 90 }],
])("a %s rotor waits at the rise point, then crosses north within its dead band", async (_, changes) => {
  const { control, run, clock, plan, alarms, rotator } = setUp({ ...changes, beamWidthDeg: 30 });
  control.fly(plan);
  await run(115);
  expect(control.status).toMatchObject({
    activity: "waiting",
    position: { azimuthDeg: expect.closeTo(plan.poses[0].azimuthDeg) },
  });
  expect((await rotator.read()).azimuthDeg).toBeCloseTo(plan.poses[0].azimuthDeg + (changes.azimuthOffsetDeg ?? 0));
  await run(plan.poses.length, () =>
    expect(separationDeg(control.status.position, observer.look(orbit, clock.ms))).toBeLessThan(4.5),
  );
  expect([control.status.activity, alarms]).toEqual(["tracking", []]);
});

test("a stalled rotor is stopped with an alarm", async () => {
  const { control, rotator, run, plan, alarms } = setUp();
  const stop = vi.spyOn(rotator, "stop");
  control.fly(plan);
  await run(20);
  rotator.faults.jammed = true;
  await run(15);
  expect(alarms).toEqual([expect.stringMatching(/stalled at \d+° in azimuth/)]);
  expect(control.status).toMatchObject({ activity: "idle", alarm: alarms[0] });
  expect(stop).toHaveBeenCalledOnce();
});

test("a silent rotor's position is shown as stale, tracking stops, and the stop is sent when it answers again", async () => {
  const { control, rotator, run, plan, alarms } = setUp();
  control.fly(plan);
  await run(10);
  rotator.faults.switchedOff = true;
  await run(4);
  expect([control.status.stale, control.status.activity, alarms]).toEqual([true, "waiting", []]);
  await run(3);
  expect([control.status.activity, alarms]).toEqual(["idle", [expect.stringContaining("switched off")]]);
  rotator.faults.switchedOff = false;
  await run(1);
  const { position } = control.status;
  await run(10);
  expect(control.status).toMatchObject({ position, stale: false });
});

test("Stop holds even when it comes in the middle of a tick", async () => {
  const { control, run, plan, clock } = setUp();
  control.fly(plan);
  await Promise.all([control.tick(clock.ms), control.stop()]);
  await run(10);
  expect(control.status).toMatchObject({ activity: "idle", position: { azimuthDeg: 0 } });
});

test("jogs add up, halt at the end stop, and park ends at rest", async () => {
  const { control, run } = setUp({ parkAzimuthDeg: 180, parkElevationDeg: 90 });
  expect(() => control.jog({ azimuthDeg: 5, elevationDeg: 0 })).toThrow("has not said where it is");
  await run(1);
  for (const azimuthDeg of [-5, 5, 5]) control.jog({ azimuthDeg, elevationDeg: -5 });
  await run(5);
  expect(control.status.position).toEqual({ azimuthDeg: 10, elevationDeg: 0 });
  control.park();
  await run(40);
  expect(control.status).toMatchObject({
    activity: "idle",
    position: { azimuthDeg: 180, elevationDeg: 90 },
    alarm: null,
  });
});
