import { expect, onTestFinished, test, vi } from "vitest";
import { rigConfigSchema } from "../../../core/radio/rig-config.ts";
import { openRig } from "../../../drivers/rig/open-rig.ts";
import { hasFlrig, startFlrig } from "../../support/flrig.ts";
import { startSerialRadio } from "../../support/serial-radios.ts";

const PATIENCE = { timeout: 40_000, interval: 100 };

async function behindFlrig(settings) {
  const { path, panel, stop } = await startSerialRadio("ts590");
  onTestFinished(stop);
  Object.assign(panel, settings).vfos[0].hz = 21_340_000;
  const rig = openRig(rigConfigSchema.parse({ kind: "flrig", port: await startFlrig(path) }));
  onTestFinished(() => rig.close());
  return { rig, panel };
}

test.runIf(hasFlrig)("drives a radio through the real flrig", async () => {
  const { rig, panel } = await behindFlrig();
  const eventually = (read, value) => vi.waitFor(async () => expect(await read()).toEqual(value), PATIENCE);

  await eventually(rig.readFrequency, 21_340_000);
  expect(await rig.identify()).toMatchObject({ modelId: "ts-590s", support: "server" });
  await rig.setFrequency(7_171_000);
  await rig.setMode("LSB");
  await eventually(() => panel.vfos[0], { hz: 7_171_000, mode: "LSB", data: false });
  await eventually(rig.readMode, "LSB");
  await rig.setPower(0.2);
  await eventually(() => panel.power, 0.2);
  await eventually(rig.readPower, 0.2);
  for (const keyed of [true, false]) {
    await rig.setPtt(keyed);
    await eventually(async () => [panel.keyed, await rig.readPtt()], [keyed, keyed]);
    await eventually(async () => (await rig.readMeters()).powerShare > 0, keyed);
  }
  await rig.setSplit({ hz: 7_180_000 });
  await eventually(() => [panel.split, panel.vfos[1].hz], [true, 7_180_000]);
});

test.runIf(hasFlrig)("believes nothing that flrig makes up for a radio that has been switched off", async () => {
  const { rig, panel } = await behindFlrig();
  await vi.waitFor(() => rig.setPtt(true), PATIENCE);
  panel.switchedOn = false;
  for (const act of [() => rig.setPtt(false), () => rig.readPtt(), () => rig.readFrequency(), () => rig.setPtt(true)]) {
    await expect(act()).rejects.toThrow("The radio does not answer flrig");
  }
  panel.switchedOn = true;
  await vi.waitFor(() => rig.setPtt(false), PATIENCE);
  expect([panel.keyed, await rig.readFrequency()]).toEqual([false, 21_340_000]);
});

test.runIf(hasFlrig)("does not take flrig's 14.070 MHz for the dial of a radio that was never on", async () => {
  const { rig } = await behindFlrig({ switchedOn: false });
  await expect(rig.readFrequency()).rejects.toThrow("The radio does not answer flrig");
});
