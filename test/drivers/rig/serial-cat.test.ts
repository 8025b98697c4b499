import { describe, expect, test, vi } from "vitest";
import { SerialPorts } from "../../../drivers/link/serial-ports.ts";
import { connectRadio } from "../../support/connect-radio.ts";
import { rigctl } from "../../support/hamlib.ts";

describe.each([
  { model: "ic7300", kind: "icom", hamlib: 3073 },
  { model: "ts590", kind: "kenwood", hamlib: 2031 },
  { model: "ft991", kind: "yaesu", hamlib: 1035 },
  { model: "ft817", kind: "ft817", hamlib: 1020 },
])("$model", ({ model, kind, hamlib }) => {
  test("reads back what Hamlib's rigctl has set", async () => {
    const { rig, path, panel } = await connectRadio(model, kind);
    await rigctl(hamlib, path, "F 7171000 M PKTUSB -1 C 1622 T 1");
    // Hamlib 4.5 sends a TS-590 no tone.
    expect(panel).toMatchObject({ keyed: true, ...(model !== "ts590" && { toneHz: 162.2 }) });
    expect([await rig.readFrequency(), await rig.readMode(), await rig.readPtt()]).toEqual([7_171_000, "PKTUSB", true]);
  });

  test("sets what Hamlib's rigctl then reads", async () => {
    const { rig, path, panel } = await connectRadio(model, kind);
    await rig.setFrequency(28_680_000);
    await rig.setMode("LSB");
    await rig.setPtt(true);
    await rig.close();
    // Hamlib 4.5 peeks at an FT-817's other VFO as it opens, and then reports that one's mode.
    if (model === "ft817") panel.vfos[1].mode = panel.vfos[0].mode;
    const [hz, mode, , keyed] = await rigctl(hamlib, path, "f m t");
    expect([hz, mode, keyed]).toEqual(["28680000", "LSB", "1"]);
  });

  test("works split, and leaves the receive side as it was", async () => {
    const { rig, panel } = await connectRadio(model, kind);
    await rig.setSplit({ hz: 21_340_000, mode: "FM" });
    expect(panel).toMatchObject({ split: true, selected: 0 });
    expect(panel.vfos).toMatchObject([
      { hz: 14_230_000, mode: "USB" },
      { hz: 21_340_000, mode: "FM" },
    ]);
    expect(await rig.readSplit()).toBe(21_340_000);
    await rig.setSplit(null);
    expect([panel.split, await rig.readSplit()]).toEqual([false, null]);
  });

  test("sets and clears a tone, and leaves a data mode", async () => {
    const { rig, panel } = await connectRadio(model, kind);
    await rig.setTone(162.2);
    expect(panel).toMatchObject({ toneHz: 162.2, toneOn: true });
    await rig.setTone(null);
    await rig.setMode("PKTUSB");
    expect(panel.vfos[0].data).toBe(true);
    await rig.setMode("USB");
    expect([panel.toneOn, await rig.readMode()]).toEqual([false, "USB"]);
  });

  test("keeps the answers of commands given all at once apart, and lets PTT go first", async () => {
    const { rig } = await connectRadio(model, kind);
    const finished = [];
    const reads = Array.from({ length: 10 }, () => rig.readFrequency().finally(() => finished.push("read")));
    await rig.setPtt(false).then(() => finished.push("unkey"));
    expect(new Set(await Promise.all(reads))).toEqual(new Set([14_230_000]));
    expect(finished.indexOf("unkey")).toBeLessThanOrEqual(1);
  });

  test("unkeys after its cable has been out", async () => {
    const { rig, panel, unplug, plugIn } = await connectRadio(model, kind);
    await rig.setPtt(true);
    await unplug();
    await expect(rig.setPtt(false)).rejects.toThrow();
    await plugIn();
    await vi.waitFor(() => rig.setPtt(false), { timeout: 20_000 });
    expect(panel.keyed).toBe(false);
  });
});

test.each([
  ["ic7300", "icom"],
  ["ts590", "kenwood"],
  ["ft991", "yaesu"],
])("%s never sets more power than was asked for", async (model, kind) => {
  const { rig } = await connectRadio(model, kind);
  await rig.setPower(0.1);
  expect(await rig.readPower()).toBeLessThanOrEqual(0.1);
  expect(await rig.readPower()).toBeGreaterThan(0.09);
});

test("an Icom without the newer commands works split by visiting VFO B", async () => {
  const { rig, panel } = await connectRadio("oldIcom", "icom");
  await rig.setSplit({ hz: 145_900_000, mode: "LSB" });
  expect(panel).toMatchObject({ split: true, selected: 0, vfos: [{ mode: "USB" }, { hz: 145_900_000, mode: "LSB" }] });
  expect([await rig.readSplit(), await rig.readMode()]).toEqual([145_900_000, "USB"]);
});

test("an Icom's broadcasts and other radios on the bus are not taken for answers", async () => {
  const { rig, panel } = await connectRadio("ic7300", "icom");
  panel.chatter = "fefe0094000000000700fd" + "fefee0a2030000004501fd" + "fcfc";
  expect(await rig.readFrequency()).toBe(14_230_000);
});

test("a Kenwood on VFO B is tuned on VFO B", async () => {
  const { rig, panel } = await connectRadio("ts590", "kenwood");
  panel.selected = 1;
  await rig.setFrequency(3_730_000);
  expect(panel.vfos.map(({ hz }) => hz)).toEqual([14_230_000, 3_730_000]);
});

test("a radio that is switched off is named, with the speed to check, and is found when switched on", async () => {
  const { rig, panel, path } = await connectRadio("ts590", "kenwood", { baudRate: 38_400 });
  panel.switchedOn = false;
  await expect(rig.readFrequency()).rejects.toThrow(
    `${path} does not answer. Check that it is switched on and set to 38400`,
  );
  panel.switchedOn = true;
  expect(await rig.readFrequency()).toBe(14_230_000);
});

test("a missing port and a port in use are told apart", async () => {
  const { rig, path } = await connectRadio("ts590", "kenwood");
  await rig.readFrequency();
  await expect(new SerialPorts().open(path)).rejects.toThrow("Another program is using");
  await expect(new SerialPorts().open(`${path}-absent`)).rejects.toThrow("There is no serial port");
});
