import { describe, expect, test } from "vitest";
import { connectRadio } from "../../support/connect-radio.ts";

describe("Kenwood's family, with no model chosen", () => {
  test.each(["ts590s", "ts590sg", "ts890s", "ts990s"])("%s is keyed for its data input", async (model) => {
    const { rig, panel } = await connectRadio(model, "kenwood");
    await rig.setPtt(true);
    expect(panel).toMatchObject({ keyed: true, input: "data" });
  });

  test.each([
    ["ts590s", { micPtt: true }, "TX"],
    ["ts480", {}, "TX"],
    ["ts480", { dataPtt: true }, "TX1"],
    ["ts2000", { dataPtt: true }, "TX"],
    ["k3", { dataPtt: true }, "TX"],
    ["kx3", { dataPtt: true }, "TX"],
  ])("%s with %j is keyed by %s", async (model, settings, command) => {
    const { rig, orders } = await connectRadio(model, "kenwood", settings);
    await rig.setPtt(true);
    expect(orders).toEqual([command]);
  });

  test.each(["ts890s", "ts990s", "k3", "k4"])("%s enters and leaves its data mode, and works split", async (model) => {
    const { rig, panel, heard } = await connectRadio(model, "kenwood");
    await rig.setMode("PKTUSB");
    expect([panel.vfos[0], await rig.readMode()]).toMatchObject([{ mode: "USB", data: true }, "PKTUSB"]);
    await rig.setSplit({ hz: 14_240_000, mode: "PKTLSB" });
    expect(panel).toMatchObject({ split: true, vfos: [{ mode: "USB" }, { hz: 14_240_000, mode: "LSB", data: true }] });
    expect([await rig.readSplit(), await rig.readSplitMode()]).toEqual([14_240_000, "PKTLSB"]);
    await rig.setMode("USB");
    expect(await rig.readMode()).toBe("USB");
    expect(heard.filter((command) => command.startsWith("DA"))).toEqual([]);
  });

  test("an unknown one is sent no data command, and the operator is told", async () => {
    const { rig, panel } = await connectRadio("unknownKenwood", "kenwood");
    await rig.setMode("LSB");
    await expect(rig.setMode("PKTUSB")).rejects.toMatchObject({ fault: "refused" });
    expect([await rig.readMode(), panel.voicePlayerStopped]).toEqual(["LSB", undefined]);
    expect(await rig.identify()).toMatchObject({
      modelId: null,
      support: "common",
      sentence: expect.stringContaining("Hamlib"),
    });
  });

  test("the radio's own answer overrules a wrong choice of model", async () => {
    const { rig } = await connectRadio("k4", "kenwood", { model: "ts-590s" });
    expect(await rig.identify()).toMatchObject({
      modelId: "k4",
      sentence: expect.stringContaining("not the Kenwood TS-590S"),
    });
  });
});

describe.each([
  ["ft891", "yaesu", "FA007000000;TX2;"],
  ["ts590s", "kenwood", "FB00007000000;MD3;"],
])("%s", (model, kind, reports) => {
  test.each([1, 2, 3])("is asked again when it is busy %i times", async (times) => {
    const { rig, panel } = await connectRadio(model, kind);
    const whileBusy = (act) => Object.assign(panel, { busy: times }) && act();
    expect(await whileBusy(rig.readFrequency)).toBe(14_230_000);
    await whileBusy(() => rig.setFrequency(7_171_000));
    await whileBusy(() => rig.setPtt(true));
    expect(panel).toMatchObject({ keyed: true, vfos: [{ hz: 7_171_000 }, {}] });
    await whileBusy(() => rig.setPtt(false));
    expect(panel.keyed).toBe(false);
  });

  test("is believed when it goes on saying no", async () => {
    const { rig, panel } = await connectRadio(model, kind);
    panel.busy = 1000;
    await expect(rig.setPtt(false)).rejects.toMatchObject({ fault: "refused" });
  });

  test("is understood among the reports that it sends unasked", async () => {
    const { rig, panel } = await connectRadio(model, kind);
    panel.chatter = reports;
    await rig.setPower(0.2);
    expect([await rig.readPower(), panel.power]).toEqual([0.2, 0.2]);
  });
});

describe("Yaesu", () => {
  test("the VFOs end where they began, wherever in a swap the radio is busy", async () => {
    const { rig, panel, heard } = await connectRadio("ft991", "yaesu");
    await rig.identify();
    for (let turn = 1; turn <= 10; turn++) {
      const busyAt = heard.length + turn;
      Object.defineProperty(panel, "busy", {
        get: () => Number(heard.length === busyAt),
        set() {},
        configurable: true,
      });
      await rig.setSplit({ hz: 21_340_000, mode: "FM" });
      expect(panel.vfos).toMatchObject([
        { hz: 14_230_000, mode: "USB" },
        { hz: 21_340_000, mode: "FM" },
      ]);
    }
  });

  test("the FTX-1 takes its own split and power commands", async () => {
    const { rig, orders } = await connectRadio("ftx1", "yaesu");
    await rig.setSplit({ hz: 14_240_000 });
    await rig.setPower(0.08);
    expect([orders, await rig.readPower()]).toEqual([["FB014240000", "FT1", "PC1008"], 0.08]);
  });

  test("an unknown one is not put in split on a guess", async () => {
    const { rig, orders } = await connectRadio("unknownYaesu", "yaesu");
    await expect(rig.setSplit({ hz: 14_240_000 })).rejects.toThrow("Use Hamlib");
    expect(orders).toEqual([]);
  });

  test.each([
    ["ft857", {}],
    ["ft857", { model: "ft-857" }],
    ["ft817WithBit7", {}],
    ["ft817WithBit7", { model: "ft-817" }],
    ["ft817Clone", {}],
  ])("%s with %j is tuned, keyed and seen to be released", async (model, settings) => {
    const { rig, panel } = await connectRadio(model, "ft817", settings);
    await rig.setFrequency(7_171_000);
    for (const keyed of [false, true, false]) {
      await rig.setPtt(keyed);
      expect([panel.keyed, await rig.readPtt(), await rig.readFrequency()]).toEqual([keyed, keyed, 7_171_000]);
    }
  });

  test("a clone's silence is told from a radio that is off", async () => {
    const { rig, panel } = await connectRadio("ft817Clone", "ft817");
    await rig.setPtt(true);
    panel.switchedOn = false;
    await expect(rig.setPtt(false)).rejects.toMatchObject({ fault: "silent" });
  });
});

describe("Icom", () => {
  test.each([true, false])("the IC-7200 has its own data switch, with echo %s", async (echoes) => {
    const { rig, panel } = await connectRadio("ic7200", "icom", { civAddress: 0x76 });
    panel.echoes = echoes;
    await rig.setMode("PKTUSB");
    expect([panel.vfos[0].data, await rig.readMode()]).toEqual([true, "PKTUSB"]);
  });

  test.each([5_760_100_000, 5_900_000_000, 10_368_100_000])("the IC-905 tunes to %i Hz", async (hz) => {
    const { rig } = await connectRadio("ic905", "icom", { civAddress: 0xac });
    await rig.setFrequency(hz);
    expect(await rig.readFrequency()).toBe(hz);
  });
});

test.concurrent.for([
  ["ft991", "yaesu", {}, /hold RTS high, or switch off CAT RTS.*Enhanced/],
  ["ts590s", "kenwood", {}, /hold RTS high/],
  ["ts590s", "kenwood", { rtsHigh: true }, /baud\.$/],
  ["ic9700", "icom", {}, /CI-V address must be 94h/],
])("a silent %s (%s, %j) gets the advice that fits it", async ([model, kind, settings, advice], { onTestFinished }) => {
  const { rig, panel } = await connectRadio(model, kind, settings, onTestFinished);
  panel.switchedOn = false;
  await expect(rig.readFrequency()).rejects.toThrow(advice);
});
