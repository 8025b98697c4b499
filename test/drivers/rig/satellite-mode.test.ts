import { expect, test } from "vitest";
import { DAY_MS } from "../../../core/clock.ts";
import { dialsFor } from "../../../core/orbit/doppler.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import { findPasses } from "../../../core/orbit/passes.ts";
import { STARTING_SATELLITES } from "../../../core/radio/satellite-list.ts";
import { DopplerTuner, putBack, takeSnapshot } from "../../../electron/station/passes/doppler-tuner.ts";
import { observerAt, STATION_LIKE } from "../../core/orbit/fixtures.ts";
import { connectRadio } from "../../support/connect-radio.ts";
import { rigctl } from "../../support/hamlib.ts";

/** Up on 145 MHz and down on 435 MHz: the other way round from where the simulators start. */
const [INVERTING] = STARTING_SATELLITES.find(({ name }) => name === "RS-44").channels;
const STEP_MS = 250;
const ADDRESSES = { ic9700: 0xa2, ic9100: 0x7c, ic910: 0x60 };

const connect = (model) => connectRadio(model, "icom", { civAddress: ADDRESSES[model] });

async function beginPass(rig, rangeRate) {
  const rigs = { downlink: rig, uplink: "split" };
  const found = await takeSnapshot(rigs, INVERTING);
  const tuner = new DopplerTuner(rigs);
  await tuner.begin(INVERTING, rangeRate);
  return { tuner, end: () => putBack(rigs, found) };
}

test("an IC-9700 in satellite mode holds both legs within 50 Hz through a high pass, and keeps its data mode", async () => {
  const [orbit, observer] = [new Orbit(STATION_LIKE), observerAt(51.5, 0)];
  const week = { fromMs: STATION_LIKE.epochMs, toMs: STATION_LIKE.epochMs + 7 * DAY_MS };
  const pass = findPasses(orbit, observer, week).find(({ maxElevationDeg }) => maxElevationDeg > 70);
  const rateAt = (ms) => observer.look(orbit, ms).rangeRateKmPerSecond;
  const { rig, panel, sentOnHz } = await connect("ic9700");
  panel.satelliteMode = true;
  for (const side of panel.satellite) side.data = true;
  const before = structuredClone(panel);

  const { tuner, end } = await beginPass(rig, rateAt(pass.aosMs));
  const worstHz = { down: 0, up: 0 };
  const modes = new Set();
  // Every step is taken while the shift changes fast, and one in sixteen for the rest of the pass.
  for (let ms = pass.aosMs; ms < pass.losMs; ms += STEP_MS * (Math.abs(ms - pass.peakMs) < 40_000 ? 1 : 16)) {
    // A picture goes up in the half minute when the shift changes fastest.
    const sending = Math.abs(ms - pass.peakMs) < 18_000;
    if (sending !== panel.keyed) await rig.setPtt(sending);
    expect(await tuner.follow(INVERTING, rateAt(ms), ms, sending)).toBe(true);
    // Judged just before the next step, when the dials are at their stalest.
    const { downlinkHz, uplinkHz } = dialsFor(INVERTING, 0, rateAt(ms + STEP_MS));
    const [main, sub] = panel.satellite;
    if (!sending) worstHz.down = Math.max(worstHz.down, Math.abs(main.hz - downlinkHz));
    worstHz.up = Math.max(worstHz.up, Math.abs(sub.hz - uplinkHz));
    modes.add(JSON.stringify([main.mode, main.data, sub.mode, sub.data]));
  }
  await end();

  expect(Math.max(worstHz.down, worstHz.up)).toBeLessThan(50);
  expect([...modes]).toEqual(['["USB",true,"LSB",true]']);
  expect(new Set([...sentOnHz].map((hz) => Math.floor(hz / 1e6)))).toEqual(new Set([145]));
  expect(panel).toEqual(before);
});

test.each(Object.keys(ADDRESSES))(
  "%s enters satellite mode for a pass across bands, and leaves it after",
  async (model) => {
    const { rig, panel } = await connect(model);
    const before = structuredClone(panel);
    const { tuner, end } = await beginPass(rig, -6);
    await tuner.follow(INVERTING, -5, 250, false);
    const { downlinkHz, uplinkHz } = dialsFor(INVERTING, 0, -5);
    expect(panel).toMatchObject({
      satelliteMode: true,
      onSub: false,
      satellite: [
        { hz: downlinkHz, mode: "USB" },
        { hz: uplinkHz, mode: "LSB" },
      ],
    });
    await end();
    expect(panel).toMatchObject({ satelliteMode: false, split: false, vfos: before.vfos });
  },
);

test.each([0, 1])("with only side %i in its data mode, each side's mode is as it was after a pass", async (side) => {
  const { rig, panel } = await connect("ic9700");
  Object.assign(panel, { satelliteMode: true }).satellite.reverse()[side].data = true;
  const before = structuredClone(panel);
  const { end } = await beginPass(rig, -6);
  expect(panel.satellite[side].data).toBe(true);
  await end();
  expect(panel).toEqual(before);
});

test("with Sub selected by the operator, the receiver is still Main, and the tone goes to Sub", async () => {
  const { rig, panel } = await connect("ic9700");
  Object.assign(panel, { satelliteMode: true, onSub: true });
  await rig.setFrequency(145_910_000);
  await rig.setTone(67);
  expect([await rig.readFrequency(), await rig.readSplit()]).toEqual([145_910_000, 435_100_000]);
  expect(panel).toMatchObject({ onSub: true, satellite: [{ hz: 145_910_000 }, { toneOn: true }] });
});

test("rigctl reads the two legs that we have set", async () => {
  const { rig, path, panel } = await connect("ic9700");
  panel.satelliteMode = true;
  await rig.setFrequency(435_640_000);
  await rig.setSplit({ hz: 145_965_000 });
  await rig.close();
  expect(await rigctl(3081, path, "u SATMODE V Main f V Sub f")).toEqual(["1", "435640000", "145965000"]);
});
