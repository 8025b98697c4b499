import { cpSync, statSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { nodeHost } from "../../../../electron/server/node-host.ts";
import { listParts, recordingPaths } from "../../../../electron/store/passes/recording-parts.ts";
import { overTheAir } from "../../../support/air.ts";
import { startRigctld } from "../../../support/hamlib.ts";
import { stationFolder } from "../../../support/station.ts";
import { PASS, stationBeforePass, steppedClock } from "./harness.ts";

async function dummyRig(hz) {
  const rig = await startRigctld();
  onTestFinished(rig.stop);
  await rig.ask(`F ${hz}`);
  return { ...rig, config: { kind: "rigctld", port: rig.port }, dial: async () => Number(await rig.ask("f")) };
}

async function armedStation({ passes, ...options } = {}) {
  const rig = await dummyRig(14_230_000);
  const station = await stationBeforePass({ settings: { radio: { rig: rig.config }, passes }, ...options });
  await station.arm();
  await station.tickUntil(() => station.states.radio.rig.hz);
  return { ...station, rig };
}

async function rise(station, tuning = "tuned") {
  station.jumpTo(Math.max(PASS.aosMs, station.clock.now()));
  await station.tickUntil(() => station.live.tracking?.tuning === tuning);
}

async function hear({ clock, audio }, samples) {
  for (let at = 0; at < samples.length; at += 12_000) {
    clock.advance(1000);
    audio.hear(samples.subarray(at, at + 12_000));
    await new Promise(setImmediate);
  }
}

/** A copy of the station's folder, as a power cut would leave it. */
function afterPowerCut(station) {
  const folder = stationFolder();
  cpSync(station.folder, folder, { recursive: true, filter: (path) => !/\.lock$|\.part$|-shm$/.test(path) });
  return folder;
}

test("the computer is kept awake from arming until the pass is filed", async () => {
  let holds = 0;
  const keepAwake = () => {
    holds++;
    return () => holds--;
  };
  const station = await armedStation({ host: { ...nodeHost, keepAwake } });
  expect(holds).toBe(1);
  await rise(station);
  expect(station.services.passes.current()).toMatchObject({ name: "ISS", logName: "ARISS", downlinkHz: 437_550_000 });
  station.jumpTo(PASS.losMs + 20_000);
  await station.finishedReport();
  await station.tickUntil(() => holds === 0);
  expect(station.services.passes.current()).toBeNull();
});

test("the rig is not taken from an operator who is using it, and their pictures are not the satellite's", async () => {
  const station = await armedStation();
  station.jumpTo(PASS.aosMs - 60_000);
  await station.rig.ask("F 7171000");
  await station.tickUntil(() => station.services.radio.operatorIsUsingRig());
  await rise(station, "busy");
  await hear(station, overTheAir().audio);
  await expect.poll(() => station.pictures.recent(1)).toMatchObject([{ satellite: null }]);
  station.jumpTo(PASS.losMs + 20_000);
  expect(await station.finishedReport()).toMatchObject({
    pictures: [],
    recordingSeconds: null,
    notes: [{ text: expect.stringContaining("in use") }],
  });
  expect(await station.rig.dial()).toBe(7_171_000);
});

test("an operator who tunes away in mid-pass keeps the rig", async () => {
  const station = await armedStation();
  await rise(station);
  await station.rig.ask("F 21340000");
  await station.tickUntil(() => station.live.tracking.tuning === "yielded");
  station.jumpTo(PASS.losMs + 20_000);
  await station.finishedReport();
  expect(await station.rig.dial()).toBe(21_340_000);
});

test("reception goes on when the rotor falls silent", async () => {
  const station = await armedStation({ passes: { rotor: { kind: "gs-232b", path: "/dev/no-such-rotor" } } });
  await rise(station);
  await expect
    .poll(() => station.clock.advance(1000) ?? station.live.rotor.alarm, { interval: 500 })
    .toContain("no serial port");
  await hear(station, overTheAir().audio);
  await expect.poll(() => station.pictures.recent(1)).toMatchObject([{ satellite: "ISS" }]);
  expect(station.live.tracking.notes.map(({ text }) => text)).toContain(station.live.rotor.alarm);
});

test.each([
  ["carries on", PASS.peakMs, 2],
  ["puts the pass away", PASS.losMs + 3_600_000, 1],
])(
  "after a crash in mid-pass, the next start %s and the rig ends as it was first found",
  async (_, restartMs, stretches) => {
    const first = await armedStation();
    await rise(first);
    await first.tickUntil(() => first.live.current);
    await hear(first, overTheAir().audio);
    await expect.poll(() => first.pictures.recent(1)[0]?.hasAudio).toBe(true);
    const folder = afterPowerCut(first);
    const leftHz = await first.rig.dial();
    await first.close();
    expect(await first.rig.dial(), "an orderly shutdown puts the rig back").toBe(14_230_000);
    await first.rig.ask(`F ${leftHz}`);

    const second = await stationBeforePass({ folder, clock: steppedClock(restartMs) });
    if (restartMs < PASS.losMs) {
      await second.tickUntil(() => second.live.current);
      expect(await first.rig.dial()).toBeLessThan(leftHz - 1000);
      await hear(second, overTheAir({ pictureSeed: 2 }).audio);
      await second.services.receiving.settled();
      second.jumpTo(PASS.losMs + 20_000);
    }
    const report = await second.finishedReport();
    expect(await second.api.passes.reports()).toHaveLength(1);
    expect([report.heard.length, report.pictures.length, await first.rig.dial()]).toEqual([
      stretches,
      stretches,
      14_230_000,
    ]);
    expect(report.recordingSeconds).toBeGreaterThan(stretches === 2 ? 60 : 10);
  },
);

test("the picture that a crash cut is decoded from the recording, and the one before it is not filed twice", async () => {
  const first = await stationBeforePass();
  await first.arm();
  await rise(first, "manual");
  const whole = overTheAir().audio;
  await hear(first, whole);
  await expect.poll(() => first.pictures.recent(1)[0]?.hasAudio).toBe(true);
  const cutStartMs = first.clock.now();
  const cut = overTheAir({ modeId: "robot-36" }).audio.subarray(0, 20 * 12_000);
  await hear(first, cut);
  const [part] = await listParts(recordingPaths(first.folder, first.live.tracking.reportId).parts);
  await expect.poll(() => statSync(part.path).size).toBe(2 * (whole.length + cut.length));
  const folder = afterPowerCut(first);
  await first.close();

  const second = await stationBeforePass({ folder, clock: steppedClock(PASS.losMs - 30_000) });
  await expect.poll(() => second.pictures.recent(5)).toHaveLength(2);
  second.jumpTo(PASS.losMs + 20_000);
  const { pictures } = await second.finishedReport();
  expect(pictures).toMatchObject([
    { modeId: "bw-8", complete: true },
    { modeId: "robot-36", complete: false, source: "radio", satellite: "ISS", frequencyHz: 437_550_000 },
  ]);
  expect(Math.abs(pictures[1].timeMs - cutStartMs)).toBeLessThan(4000);
});

test("stopping an armed pass puts the rig back, and it does not start again", async () => {
  const station = await armedStation();
  await rise(station);
  await station.api.passes.stopTracking();
  await station.finishedReport();
  expect([station.live.tracking, await station.rig.dial()]).toEqual([null, 14_230_000]);
});

test("a trim on the dial can be kept as the satellite's offset", async () => {
  const station = await armedStation();
  await rise(station);
  await station.rig.ask(`F ${(await station.rig.dial()) + 1500}`);
  await station.tickUntil(() => station.live.tracking.spotHz === 1500);
  await station.api.passes.keepOffset();
  await station.tickUntil(() => station.live.tracking.spotHz === 0);
  expect(station.settings.get("passes").satellites[0].channels[1].downlinkOffsetHz).toBe(1500);
});

test("with two rigs, the station's rig takes the uplink only when the operator tracks", async () => {
  const [sender, listener] = [await dummyRig(14_230_000), await dummyRig(28_680_000)];
  const channels = [
    {
      id: "v-u",
      name: "Linear",
      uplinkHz: 145_965_000,
      uplinkMode: "LSB",
      downlinkHz: 435_640_000,
      downlinkMode: "USB",
      passbandHz: 60_000,
      inverting: true,
    },
  ];
  const satellites = [{ catalogNumber: 25544, name: "Example", checkedOn: "2026-04-26", channels }];
  const station = await stationBeforePass({
    settings: { radio: { rig: sender.config }, passes: { receiver: listener.config, satellites } },
  });
  await station.arm();
  await rise(station);
  expect([await sender.dial(), (await listener.dial()) > 435_640_000]).toEqual([14_230_000, true]);
  await station.api.passes.track({ ...PASS, channelId: "v-u" });
  await station.tickUntil(() => station.live.tracking.tuning === "tuned");
  expect(await sender.dial()).toSatisfy((hz) => hz < 145_965_000 && hz > 145_960_000);
  await station.api.passes.stopTracking();
  expect([await sender.dial(), await listener.dial()]).toEqual([14_230_000, 28_680_000]);
});

test("a rehearsal decodes pictures, and leaves the rig, the archive and the reports alone", async () => {
  const station = await armedStation();
  const report = await station.api.passes.rehearse({ ...PASS, channelId: "sstv-145800" });
  expect(report.pictures[0]).toMatchObject({ source: "simulated", modeId: "pd-120", satellite: "ISS" });
  expect(report.worstPointingDeg).toBeLessThan(7);
  expect(station.database.prepare("SELECT count(*) FROM pictures").pluck().get()).toBe(0);
  expect([await station.api.passes.reports(), await station.rig.dial(), station.live.rehearsal]).toEqual([
    [],
    14_230_000,
    null,
  ]);
});

test("an armed pass ends a rehearsal", async () => {
  const station = await armedStation();
  const rehearsal = station.api.passes.rehearse({ ...PASS, channelId: "sstv-145800" });
  await expect.poll(() => station.live.rehearsal).not.toBeNull();
  await rise(station);
  expect(await rehearsal).toBeUndefined();
  await expect.poll(() => station.services.receiving.status().source).toBe("sound-card");
});
