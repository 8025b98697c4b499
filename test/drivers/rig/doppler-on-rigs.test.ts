import { expect, onTestFinished, test } from "vitest";
import { dialsFor } from "../../../core/orbit/doppler.ts";
import { rigConfigSchema } from "../../../core/radio/rig-config.ts";
import { STARTING_SATELLITES } from "../../../core/radio/satellite-list.ts";
import { SerialPorts } from "../../../drivers/link/serial-ports.ts";
import { openRig } from "../../../drivers/rig/open-rig.ts";
import { DopplerTuner, putBack, takeSnapshot } from "../../../electron/station/passes/doppler-tuner.ts";
import { startRigctld } from "../../support/hamlib.ts";
import { startSerialRadio } from "../../support/serial-radios.ts";

const [INVERTING] = STARTING_SATELLITES.find(({ name }) => name === "RS-44").channels;
const near = (hz, toleranceHz = 20) => expect.toSatisfy((value) => Math.abs(value - hz) <= toleranceHz);

/** A cross-band pass in split, a quarter of a second to each step. */
async function track(config) {
  const rig = openRig(rigConfigSchema.parse(config), { ports: new SerialPorts() });
  onTestFinished(() => rig.close());
  const rigs = { downlink: rig, uplink: "split" };
  const found = await takeSnapshot(rigs, INVERTING);
  const tuner = new DopplerTuner(rigs);
  const pass = { kmPerSecond: -3, ms: 0 };
  await tuner.begin(INVERTING, pass.kmPerSecond);
  async function steps(count, transmitting = false) {
    for (let step = 0; step < count; step++) {
      Object.assign(pass, { kmPerSecond: pass.kmPerSecond + 0.05, ms: pass.ms + 250 });
      expect(await tuner.follow(INVERTING, pass.kmPerSecond, pass.ms, transmitting)).toBe(true);
    }
  }
  return {
    rig,
    tuner,
    steps,
    ideal: () => dialsFor(INVERTING, 0, pass.kmPerSecond),
    putBack: () => putBack(rigs, found),
  };
}

test.each([
  { model: "ic7300", kind: "icom", followsWhileKeyed: true },
  { model: "oldIcom", kind: "icom", followsWhileKeyed: false },
  { model: "ts590", kind: "kenwood", followsWhileKeyed: true },
  { model: "ft991", kind: "yaesu", followsWhileKeyed: true },
  { model: "ft817", kind: "ft817", followsWhileKeyed: false },
])("$model follows both legs, and never transmits on the downlink", async ({ model, kind, followsWhileKeyed }) => {
  const { path, panel, sentOnHz, stop } = await startSerialRadio(model);
  onTestFinished(stop);
  const { rig, tuner, steps, ideal, putBack } = await track({ kind, path });
  await steps(5);
  const dials = () => [
    { hz: near(ideal().downlinkHz), mode: "USB" },
    { hz: near(ideal().uplinkHz), mode: "LSB" },
  ];
  expect(panel).toMatchObject({ split: true, selected: 0, vfos: dials() });

  // The key and a reading arrive at every point of a retuning in turn.
  for (let commands = 0; commands < 6; commands++) {
    const retuning = rig
      .setSplit({ hz: ideal().uplinkHz, mode: "LSB" })
      .catch(({ fault }) => expect(fault).toBe("refused"));
    for (let count = 0; count < commands; count++) await rig.readPtt();
    const [hz] = await Promise.all([rig.readFrequency(), rig.setPtt(true), retuning]);
    if (model !== "ts590") expect(hz).toEqual(near(ideal().downlinkHz));
    await rig.setPtt(false);
  }

  await rig.setPtt(true);
  await steps(10, true);
  expect(Math.abs(panel.vfos[1].hz - ideal().uplinkHz) <= 20).toBe(followsWhileKeyed);
  await rig.setPtt(false);
  await steps(5);
  expect([panel.vfos, tuner.spotHz]).toMatchObject([dials(), 0]);
  expect(new Set([...sentOnHz].map((hz) => Math.floor(hz / 1e6)))).toEqual(new Set([145]));

  await putBack();
  expect(panel).toMatchObject({ split: false, selected: 0, vfos: [{ hz: 14_230_000, mode: "USB" }, {}] });
});

test("a real rigctld follows both legs, keyed or not", async () => {
  const daemon = await startRigctld();
  onTestFinished(daemon.stop);
  const { rig, tuner, steps, ideal } = await track({ kind: "rigctld", port: daemon.port });
  await rig.setPtt(true);
  await steps(3, true);
  expect(Number(await daemon.ask("i"))).toEqual(near(ideal().uplinkHz));
  await rig.setPtt(false);
  await steps(3);
  expect([Number(await daemon.ask("f")), tuner.spotHz]).toEqual([near(ideal().downlinkHz), 0]);
});
