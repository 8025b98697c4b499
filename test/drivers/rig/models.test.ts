import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { connectionFor, RIG_MODELS } from "../../../core/radio/rig-models.ts";
import { listHamlibModels } from "../../../drivers/rig/rigctld-daemon.ts";
import { connectRadio } from "../../support/connect-radio.ts";
import { rigctl } from "../../support/hamlib.ts";
import { startSerialRadio } from "../../support/serial-radios.ts";

const HAMLIB_NAMES = new Map((await listHamlibModels()).map(({ model, name }) => [model, name]));
/** Hamlib 4.5 sends a TS-890S `MD`, which it does not have. The FTX-1 came to Hamlib after that was mended. */
const hamlibDrives = ({ id, hamlibModel }) => HAMLIB_NAMES.has(id === "ts-890s" ? 1051 : hamlibModel);

/** Orders that differ from ours and do the same. */
const SAME_AS_OURS = [
  [/^2500/, "05"],
  [/^2600010101$|^1a0601$/, "1a060101"],
  [/^(FT3|FT1|TB1)$/, "ST1"],
  [/^SF0\d{11}D$/, "OM0D"],
];
/** Each side visits VFO B in its own way. Hamlib also tunes an Elecraft's to match A, and probes an FTX-1's power. */
const INCIDENTAL = /^(070[01]|07b0|0000000081|FB\d+|PC1\d+)$/;
const essence = (orders) =>
  orders
    .filter((order) => !INCIDENTAL.test(order))
    .map((order) => SAME_AS_OURS.reduce((text, [theirs, ours]) => text.replace(theirs, ours), order));

const actsFor = ({ satelliteMode, dataMode }) => ({
  hz: satelliteMode ? 144_550_000 : 14_240_000,
  mode: dataMode === "none" ? "LSB" : "PKTUSB",
});

test.concurrent.for(RIG_MODELS)("$name is recognised and driven by its row", async (model, { onTestFinished }) => {
  // Only a radio that cannot say what it is gets told.
  const settings = { ...connectionFor(model), model: model.identities.length > 0 ? null : model.id };
  const { rig, panel } = await connectRadio(model.id, model.protocol, settings, onTestFinished);
  const { hz, mode } = actsFor(model);
  expect(await rig.identify()).toMatchObject({ modelId: model.id, support: "known" });
  await rig.setFrequency(hz);
  await rig.setMode(mode);
  await rig.setSplit({ hz: hz + 5000, mode });
  expect([await rig.readFrequency(), await rig.readMode(), await rig.readSplit()]).toEqual([hz, mode, hz + 5000]);
  expect(panel.vfos[1]).toEqual({ ...panel.vfos[0], hz: hz + 5000 });
  await rig.setSplit(null);
  await rig.setPtt(true);
  expect(panel).toMatchObject({ keyed: true, split: false, selected: 0 });
  await rig.setPtt(false);
  expect(panel.keyed).toBe(false);
});

test.concurrent.for(RIG_MODELS.filter(hamlibDrives))(
  "$name gets the same orders from us as from rigctl",
  async (model, { onTestFinished }) => {
    const { rig, orders, panel } = await connectRadio(model.id, model.protocol, connectionFor(model), onTestFinished);
    const theirs = await startSerialRadio(model.id);
    onTestFinished(theirs.stop);
    const { hz, mode } = actsFor(model);
    const { keysDataInput } = await rig.identify();
    await rigctl(model.hamlibModel, theirs.path, `F ${hz} M ${mode} -1 T ${keysDataInput ? 3 : 1} T 0 S 1 VFOB`);
    await rig.setFrequency(hz);
    await rig.setMode(mode);
    await rig.setPtt(true);
    await rig.setPtt(false);
    await rig.setSplit({ hz: panel.vfos[1].hz });
    expect(essence(orders)).toHaveLength(model.dataMode === "DT" ? 6 : 5);
    expect(essence(orders)).toEqual(essence(theirs.orders));
  },
);

test("the manual's table says what the code's does, and what each row was checked against", () => {
  const manual = readFileSync(new URL("../../../docs/radio.md", import.meta.url), "utf8");
  const rows = manual.match(/^\|.*\.c` \|.*$/gm).map((row) =>
    row
      .replaceAll("`", "")
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  expect(rows).toEqual(
    RIG_MODELS.map((model) => [
      model.name,
      model.dataMode,
      [model.split, model.satelliteMode].filter(Boolean).join(", "),
      model.keying,
      model.handshake === "rts" ? "RTS" : "",
      String(model.pauseMs || ""),
      model.source,
      expect.stringMatching(hamlibDrives(model) ? /\d/ : /^5\.0$/),
    ]),
  );
  expect(manual).toContain("No real radio has been connected");
});

test("each row has the number that Hamlib gives that radio", () => {
  const letters = (name) => name.replace(/\W/g, "").toLowerCase();
  const known = RIG_MODELS.filter(({ hamlibModel }) => HAMLIB_NAMES.has(hamlibModel));
  expect(known.length).toBeGreaterThan(30);
  for (const { id, hamlibModel } of known)
    expect(letters(HAMLIB_NAMES.get(hamlibModel))).toContain(letters(id.replace(/991a/, "991")));
});

test.for([
  ["ic-7300", { powerShare: 1, alcShare: 0.5 }],
  ["ts-590sg", { powerShare: 1, alcShare: 0.5 }],
  ["ft-991a", { powerShare: 1, alcShare: 0.5 }],
  ["ftdx10", { powerShare: 1, alcShare: 0.5 }],
  ["ft-857", { powerShare: 1, alcShare: null }],
  ["k3", { powerShare: null, alcShare: null }],
])("%s gives the meters that it has", async ([id, meters]) => {
  const model = RIG_MODELS.find((model) => model.id === id);
  const { rig } = await connectRadio(id, model.protocol, connectionFor(model));
  expect((await rig.readMeters()).powerShare).toBe(meters.powerShare && 0);
  await rig.setPtt(true);
  expect(await rig.readMeters()).toEqual(meters);
});
