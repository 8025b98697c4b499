import { readFileSync } from "node:fs";
import { basename } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { adjustments } from "../../../../core/compose/composition.ts";
import { encodePng } from "../../../../electron/media/png.ts";
import { blocksPicture } from "../../../support/air.ts";
import { openTestStation } from "../../../support/station.ts";

const names = ({ states }) => states.composing.templates.map(({ name }) => name);

async function restarted(station) {
  await station.close();
  return openTestStation({ folder: station.folder });
}

test("keeps changes to the starter templates over a restart, and puts a deleted one back in its place", async () => {
  const before = await openTestStation();
  const [cq, reply] = before.states.composing.templates;
  await before.api.composing.saveTemplate({ ...cq, name: "Général'); --" });
  await before.api.composing.deleteTemplate(reply.id);

  const station = await restarted(before);
  expect(names(station)).toEqual(["Général'); --", "Report", "73"]);
  await station.api.composing.saveTemplate(reply);
  expect(names(station)).toEqual(["Général'); --", "Answer", "Report", "73"]);
});

test("deletes a stock picture only when nothing uses it", async () => {
  const before = await openTestStation();
  const { composing, shell } = before.api;
  const add = async (seed) =>
    composing.stockUpload(await before.upload("a.png", encodePng(blocksPicture("bw-8", seed))));
  const [shelved, inTemplate, inProgramme, outgoing, unused] = await Promise.all([1, 2, 3, 4, 5].map(add));
  await composing.shelve({ id: shelved, shelved: true });
  const layer = { id: "logo", kind: "picture", stockId: inTemplate, x: 0, y: 0, width: 1, height: 1 };
  await composing.saveTemplate({ id: "mine", name: "Mine", layers: [layer] });
  const composition = {
    modeId: "bw-8",
    source: { kind: "stock", id: inProgramme },
    adjustments: adjustments.parse({}),
    layers: [],
  };
  await composing.saveProgramme({
    id: "loop",
    name: "Loop",
    rounds: 1,
    steps: [{ id: "a", composition, repeats: 1, pauseSeconds: 0 }],
  });
  await shell.changeSettings({ section: "composing", changes: { draft: { source: { kind: "stock", id: outgoing } } } });

  const { api } = await restarted(before);
  for (const id of [shelved, inTemplate, inProgramme, outgoing])
    expect((await api.composing.stockPng(id)).length).toBeGreaterThan(100);
  await expect(api.composing.stockPng(unused)).rejects.toThrow(/no longer has that picture/);
});

test("offers the picture last received for a reply, after a simulated evening and whatever is starred or sent", async () => {
  const { pictures, states } = await openTestStation();
  const add = (callsign, source, kind = "sstv") =>
    pictures.add(blocksPicture("bw-8"), { kind, source, callsign, timeMs: 0, modeName: "B/W 8" });
  const old = await add("X1OLD", "radio");
  for (let count = 0; count < 10; count++) await add("X1SIM", "simulated");
  const last = await add("X1NEW", "radio");
  await add("X1NEW", "station", "sent");
  await pictures.update(old.id, { starred: true });
  await expect.poll(() => states.composing.heard[0].id).toBe(last.id);
  await pictures.update(last.id, { binnedMs: 1 });
  await expect.poll(() => states.composing.heard[0].callsign).toBe("X1SIM");
});

test("refuses an endless programme, and any from a studio that may not transmit", async () => {
  const station = await openTestStation({ settings: { operator: { callsign: "N0CALL" } } });
  const step = { modeId: "bw-8", frames: [blocksPicture("bw-8")], repeats: 20, pauseSeconds: 0 };
  const endless = { name: "Loop", steps: [step, step, step], rounds: 20 };
  await expect(station.api.composing.send(endless)).rejects.toThrow(/1200 pictures/);
  await expect(station.connect({ mayTransmit: false }).api.composing.send({ ...endless, rounds: 1 })).rejects.toThrow(
    /transmit/i,
  );
});

test("passes a template with its picture to another station, as a new template each time", async () => {
  const [from, to] = await Promise.all([openTestStation(), openTestStation()]);
  const stockId = await from.api.composing.stockUpload(await from.upload("a.png", encodePng(blocksPicture("bw-8"))));
  const box = { id: "a", x: 0, y: 0, width: 1, height: 1 };
  const layers = [
    { ...box, kind: "picture", stockId },
    { ...box, kind: "text", text: "Привет", systemFont: "Impact" },
  ];
  await from.api.composing.saveTemplate({ id: "cq", name: "CQ", layers });
  const { url } = await from.api.composing.exportTemplate("cq");
  const text = readFileSync(from.transfers.uploaded(basename(url)).path, "utf8");
  const bring = async (content) => to.api.composing.importTemplate(await to.upload("CQ.json", Buffer.from(content)));

  const brought = await bring(text);
  await bring(text);
  expect(names(to)).toEqual(["CQ", "Answer", "Report", "73", "CQ 2", "CQ 3"]);
  expect(brought.layers).toMatchObject([{ id: "layer-0" }, { id: "layer-1", text: "Привет", systemFont: "Impact" }]);
  const pixels = async ({ api }, id) =>
    sharp(await api.composing.stockPng(id))
      .raw()
      .toBuffer();
  expect((await pixels(to, brought.layers[0].stockId)).equals(await pixels(from, stockId))).toBe(true);
  await expect(bring(text.replace("iVBOR", "AAAAA"))).rejects.toThrow(/^A picture in CQ\.json /);
  expect(names(to)).toHaveLength(6);
});
