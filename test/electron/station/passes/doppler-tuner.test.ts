import { expect, test } from "vitest";
import { dialsFor } from "../../../../core/orbit/doppler.ts";
import { STARTING_SATELLITES } from "../../../../core/radio/satellite-list.ts";
import { DeviceError } from "../../../../drivers/link/device-error.ts";
import { SimulatedRig } from "../../../../drivers/rig/simulated-rig.ts";
import { DopplerTuner, putBack, takeSnapshot } from "../../../../electron/station/passes/doppler-tuner.ts";

const channelOf = (name, index = 0) => STARTING_SATELLITES.find((satellite) => satellite.name === name).channels[index];
const INVERTING = channelOf("RS-44");
const REPEATER = { ...channelOf("ISS", 1), uplinkHz: 145_990_000, toneHz: 67 };

async function start(channel, rig = new SimulatedRig(), uplink = "split") {
  const tuner = new DopplerTuner({ downlink: rig, uplink });
  const state = { rate: -6, ms: 0 };
  await tuner.begin(channel, state.rate);
  const run = async (ticks, { transmitting = false, each = () => {} } = {}) => {
    for (let tick = 0; tick < ticks; tick++) {
      each();
      Object.assign(state, { rate: state.rate + 0.02, ms: state.ms + 250 });
      if (!(await tuner.follow(channel, state.rate, state.ms, transmitting))) return false;
    }
    return true;
  };
  return { rig, tuner, run, ideal: (spotHz) => dialsFor(channel, spotHz, state.rate) };
}

const within = (hz, toleranceHz) => expect.toSatisfy((value) => Math.abs(value - hz) <= toleranceHz);

test("sets mode, split and tone, follows the shift, and puts the rig back", async () => {
  const rig = new SimulatedRig();
  const before = structuredClone(rig.panel);
  const found = await takeSnapshot({ downlink: rig, uplink: "split" }, REPEATER);
  const { run, ideal } = await start(REPEATER, rig);
  await run(500);
  expect(rig.panel).toMatchObject({
    mode: "FM",
    toneHz: 67,
    hz: within(ideal(0).downlinkHz, 100),
    split: { mode: "FM", hz: within(ideal(0).uplinkHz, 100) },
  });
  await putBack({ downlink: rig, uplink: "split" }, JSON.parse(JSON.stringify(found)));
  expect(rig.panel).toEqual(before);
});

test.each([
  ["an FM repeater", REPEATER, "PKTFM", ["PKTFM", "PKTFM"]],
  ["an FM repeater, from sideband", REPEATER, "PKTUSB", ["PKTFM", "PKTFM"]],
  ["an inverting transponder", INVERTING, "PKTFM", ["PKTUSB", "PKTLSB"]],
])("a rig in a data mode stays in one on both legs of %s", async (_, channel, mode, expected) => {
  const [rig, receiver, sender] = [new SimulatedRig(), new SimulatedRig(), new SimulatedRig()];
  rig.panel.mode = mode;
  sender.panel.mode = mode;
  await start(channel, rig);
  await start(channel, receiver, sender);
  expect([rig.panel.mode, rig.panel.split.mode]).toEqual(expected);
  expect([receiver.panel.mode, sender.panel.mode]).toEqual([channel.downlinkMode, expected[1]]);
});

test("a rig with no data mode for FM still gets FM", async () => {
  const rig = new SimulatedRig();
  const { setMode } = rig;
  rig.panel.mode = "PKTUSB";
  rig.setMode = (mode) => (mode === "PKTFM" ? Promise.reject(new DeviceError("refused", "No.")) : setMode(mode));
  await start(REPEATER, rig, null);
  expect(rig.panel.mode).toBe("FM");
});

test("turning the dial moves along the passband, and an inverting uplink goes the other way", async () => {
  const sender = new SimulatedRig();
  const { rig, tuner, run, ideal } = await start(INVERTING, new SimulatedRig(), sender);
  await run(20);
  const [downBefore, upBefore] = [rig.panel.hz, sender.panel.hz];
  await run(10, { each: () => Object.assign(rig.panel, { hz: rig.panel.hz + 500 }) });
  expect(rig.panel.hz).toBe(downBefore + 5000);
  expect(sender.panel.hz).toEqual(within(upBefore - 5000, 120));
  await run(100);
  expect(tuner.spotHz).toBe(5000);
  expect([rig.panel.hz, sender.panel.hz]).toEqual([
    within(ideal(5000).downlinkHz, 10),
    within(ideal(5000).uplinkHz, 10),
  ]);
  expect([rig.panel.mode, sender.panel.mode, rig.panel.split]).toEqual(["USB", "LSB", null]);
});

test.each([
  ["rounds to 10 Hz", 10, 0],
  ["rounds to 5 kHz", 5000, 0],
  ["reports its dial late", 1, 3],
  ["rounds and reports late", 10, 2],
])("our own tuning is not taken for the operator's on a rig that %s", async (_, stepHz, lateReads) => {
  const rig = new SimulatedRig();
  const readings = [];
  rig.setFrequency = async (hz) => void Object.assign(rig.panel, { hz: Math.round(hz / stepHz) * stepHz });
  rig.readFrequency = async () => readings[Math.max(0, readings.push(rig.panel.hz) - 1 - lateReads)];
  const { tuner, run, ideal } = await start(INVERTING, rig);
  await run(600);
  expect(tuner.spotHz).toBe(0);
  expect(rig.panel.hz).toEqual(within(ideal(0).downlinkHz, 10 + stepHz / 2));
});

test("while one rig sends, only its uplink moves", async () => {
  const { rig, tuner, run, ideal } = await start(INVERTING);
  const { hz } = rig.panel;
  rig.readFrequency = async () => rig.panel.split.hz;
  await run(50, { transmitting: true });
  expect([rig.panel.hz, tuner.spotHz, rig.panel.split.hz]).toEqual([hz, 0, within(ideal(0).uplinkHz, 10)]);
});

test("the uplink never follows the dial out of the passband", async () => {
  const { rig, run, ideal } = await start(INVERTING);
  rig.panel.hz += 45_000;
  await run(10);
  expect(rig.panel.split.hz).toEqual(within(ideal(30_000).uplinkHz, 10));
});

test("lets go when the operator tunes to another band", async () => {
  const { rig, run } = await start(REPEATER);
  rig.panel.hz = 14_230_000;
  expect([await run(5), rig.panel.hz]).toEqual([false, 14_230_000]);
});
