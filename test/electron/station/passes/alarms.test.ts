import { expect, test } from "vitest";
import { fits, hasAlarm, WORTH_WORKING } from "../../../../core/orbit/worth.ts";
import { STARTING_SATELLITES } from "../../../../core/radio/satellite-list.ts";
import { SimulatedRig } from "../../../../drivers/rig/simulated-rig.ts";
import { RigTuning } from "../../../../electron/station/passes/rig-tuning.ts";
import { PASS, stationBeforePass } from "./harness.ts";

const { catalogNumber, peakMs } = PASS;

test("an alarm rings once, five minutes before the rise, and is withdrawn when the pass has set", async () => {
  const station = await stationBeforePass();
  const titles = () => station.states.alerts.waiting.map(({ title }) => title);
  await station.api.passes.setAlarm({ catalogNumber, peakMs, on: true });
  station.jumpTo(PASS.aosMs - 302_000);
  await station.api.shell.time();
  expect(titles()).toEqual([]);
  await station.tickUntil(() => titles().length > 0);
  expect(titles()).toEqual([`ISS rises at ${new Date(PASS.aosMs).toISOString().slice(11, 16)} UTC`]);
  station.jumpTo(PASS.peakMs);
  station.jumpTo(PASS.losMs + 1000);
  await expect.poll(titles).toEqual([]);
  expect(station.eventsOf("alerts", "raised")).toHaveLength(1);
});

test("an alarm for every pass leaves out the low ones, and one that was taken off", async () => {
  const station = await stationBeforePass({ settings: { passes: { latitudeDeg: -40 } } });
  const { passes } = station.live.outlook;
  const [skipped, ...good] = passes.filter(({ maxElevationDeg }) => maxElevationDeg >= 19.5);
  await station.api.passes.setAlarm({ catalogNumber, on: true });
  await station.api.passes.setAlarm({ catalogNumber, peakMs: skipped.peakMs, on: false });
  expect(good.length).toBeGreaterThan(0);
  expect(passes.filter((pass) => hasAlarm(pass, station.settings.get("passes").alarms))).toEqual(good);
});

test("two quick changes to a rule, or to one pass, both hold", async () => {
  const { api, settings, arm } = await stationBeforePass();
  await api.passes.setRule({ catalogNumber });
  await arm();
  await Promise.all([
    api.passes.setRule({ catalogNumber, minPeakDeg: 35 }),
    api.passes.setRule({ catalogNumber, priority: 9 }),
    api.passes.choosePass({ catalogNumber, peakMs, armed: true, priority: 1 }),
    api.passes.choosePass({ catalogNumber, peakMs, armed: true, channelId: "sstv-145800" }),
  ]);
  expect(settings.get("passes")).toMatchObject({
    rules: [{ minPeakDeg: 35, priority: 9 }],
    choices: [{ priority: 1, channelId: "sstv-145800" }],
  });
});

test("the passes worth working are the high ones of satellites that send pictures", () => {
  const [iss, transponder] = [25544, 44909];
  const isWorth = (catalogNumber, maxElevationDeg) =>
    fits({ catalogNumber, maxElevationDeg }, WORTH_WORKING, STARTING_SATELLITES);
  expect([isWorth(iss, 40), isWorth(iss, 8), isWorth(transponder, 40)]).toEqual([true, false, false]);
});

test("a radio that answers but does not move is not said to be following", async () => {
  const rig = new SimulatedRig();
  const { setFrequency } = rig;
  rig.setFrequency = async () => {};
  const notes = [];
  const equipment = {
    rigs: () => ({ downlink: rig, uplink: null }),
    isTransmitting: () => false,
    operatorHasRig: () => false,
  };
  const tuning = new RigTuning(equipment, { report: {}, save() {}, note: (_, text) => notes.push(text) });
  const [channel] = STARTING_SATELLITES[0].channels;
  for (const nowMs of [0, 1000, 4000]) {
    await tuning.follow(channel, -6, nowMs);
    expect(tuning.state).toBe("astray");
  }
  expect(notes).toEqual([expect.stringContaining("stays on 14.230 MHz")]);
  rig.setFrequency = setFrequency;
  await tuning.follow(channel, -5, 5000);
  expect(tuning.state).toBe("tuned");
});
