import { rmSync } from "node:fs";
import sharp from "sharp";
import { expect, it } from "vitest";
import { blankPicture } from "../../../core/picture.ts";
import { seededRandom } from "../../../core/random.ts";
import { NOTHING_READ } from "../../../core/reading/reading.ts";
import { simulatePath } from "../../../core/sstv/simulate/path.ts";
import { transmissionTones } from "../../../core/sstv/transmit/transmission.ts";
import { detailsOfPng } from "../../../electron/store/picture-png.ts";
import { AIR_RATE_HZ } from "../../support/air.ts";
import { drawCard } from "../../support/cards.ts";
import { ManualClock } from "../../support/manual-clock.ts";
import { loggedErrors, openTestStation } from "../../support/station.ts";

const PLAIN = { colour: "#fff", backdrop: '<rect width="320" height="256" fill="#234"/>' };
const DAY_MS = 86_400_000;

async function card(says, width = 320, height = 256) {
  const drawn = sharp(Buffer.from(drawCard(1, undefined, { ...PLAIN, ...says }).svg));
  return {
    width,
    height,
    rgb: new Uint8Array(await drawn.resize(width, height, { fit: "fill" }).removeAlpha().raw().toBuffer()),
  };
}

const stored = (station, picture, details) =>
  station.pictures.add(picture, {
    kind: "sstv",
    source: "radio",
    timeMs: Date.UTC(2025, 0),
    modeName: "Martin 1",
    ...details,
  });
const alertsOf = (station) => station.states.alerts.waiting.map(({ title }) => title);
const entitiesHeard = async ({ api }) =>
  (await api.logbook.awards()).entities.filter(({ standing }) => standing > 0).map(({ entity }) => entity.name);

it("reads a picture off the air and the archive's old ones, and keeps a correction", { timeout: 120_000 }, async () => {
  const clock = new ManualClock();
  const reading = { readNew: true, readOld: true, alertOnNew: "band" };
  const station = await openTestStation({ clock, settings: { operator: { callsign: "G4ABC" }, reading } });
  const { api, pictures } = station;
  const poll = (look) => expect.poll(look, { timeout: 60_000 });
  const old = await stored(station, await card({ layout: "cq", from: "VK2XYZ" }));
  const missing = await stored(station, blankPicture(8, 8), { timeMs: Date.UTC(2025, 1) });
  rmSync(pictures.pathOf(missing.id));

  const picture = await card({ layout: "stacked", from: "DL7XYZ", to: "G4ABC", report: "595" }, 160, 120);
  const tones = transmissionTones({ parts: [{ kind: "picture", modeId: "bw-12", picture }] });
  station.openInput(AIR_RATE_HZ).push(simulatePath(tones, { snrDb: 35, tailSeconds: 5 }, AIR_RATE_HZ, seededRandom(1)));
  await poll(() => pictures.recent(1)[0].readRevision).toBe(2);
  const [{ id, reading: read, callsign }] = pictures.recent(1);
  expect(read).toMatchObject({ from: "DL7XYZ", to: "G4ABC", report: "595", corrected: [] });
  expect(read.areas.from.y).toBeGreaterThan(0.6);
  expect(callsign).toBeNull();
  expect(alertsOf(station)).toEqual(["New entity: Fed. Rep. of Germany", "DL7XYZ is calling you"]);
  expect((await api.logbook.find({ query: {}, offset: 0, limit: 1 })).total).toBe(0);

  expect(pictures.get(old.id).reading).toBeNull();
  await poll(() => clock.advance(5000).then(() => pictures.get(old.id).reading?.from)).toBe("VK2XYZ");
  expect(station.eventsOf("alerts", "raised")).toHaveLength(2);
  expect(loggedErrors(station.folder)).toEqual([expect.stringContaining(`${missing.id} was not read`)]);
  expect(await entitiesHeard(station)).toEqual(["Australia", "Fed. Rep. of Germany"]);
  expect(await api.archive.findIds({ filter: { text: "cq sstv" }, offset: 0, limit: 9 })).toEqual([old.id]);

  await expect(api.reading.correct({ id, corrections: { from: "nobody" } })).rejects.toThrow("letters and a digit");
  await api.reading.correct({ id, corrections: { from: " ol7xyz", report: null } });
  await pictures.update(id, {}, picture);
  await api.reading.read(id);
  const kept = detailsOfPng(await pictures.readPng(id)).reading;
  expect(kept).toMatchObject({ from: "OL7XYZ", to: "G4ABC", report: null, corrected: ["from", "report"] });
  expect(await entitiesHeard(station)).toEqual(["Australia", "Czech Republic"]);
});

it("alerts once for what is new or watched, and only for pictures off the air", async () => {
  const reading = { alertOnNew: "band", watchList: ["ZL*", "DL1AAA"] };
  const station = await openTestStation({ settings: { operator: { callsign: "G4ABC/P" }, reading } });
  const fields = { CALL: "DL9ZZ", QSO_DATE: "20250101", TIME_ON: "1200", BAND: "20m", MODE: "SSTV" };
  await station.api.logbook.add({ fields, pictureIds: [] });
  async function alertsFor(from, { to = null, ...details } = {}) {
    await station.api.alerts.dismiss(null);
    const reading = { ...NOTHING_READ, from, to, locator: from === "PY2CC" ? "GG66ab" : null };
    const picture = await stored(station, blankPicture(8, 8), { frequencyHz: 14_230_000, reading, ...details });
    station.services.receiving.filing.filed.emit({ picture, heardAs: { key: from, streamId: 0 } });
    await station.api.shell.time();
    return alertsOf(station);
  }

  expect(await alertsFor("DK2BB", { to: "G4ABD" })).toEqual([]);
  expect(await alertsFor("DK2BB", { frequencyHz: 7_171_000 })).toEqual(["New band: Fed. Rep. of Germany on 40m"]);
  expect(await alertsFor("DL1AAA/P")).toEqual(["DL1AAA/P is on the air"]);
  expect(await alertsFor("DL1AAA/P")).toEqual([]);
  expect(await alertsFor(null, { to: "G4ABC" })).toEqual(["Someone is calling you"]);
  expect(await alertsFor("G4ABC")).toEqual([]);
  expect(await alertsFor("RS0ISS")).toEqual([]);
  expect(await alertsFor("JA1AA", { source: "file", to: "G4ABC" })).toEqual([]);
  expect(await alertsFor("PY2AA", { source: "simulated" })).toEqual([]);
  station.settings.update("reading", { newUntil: "heard" });
  expect(await alertsFor("JA2BB")).toEqual([]);
  expect(await alertsFor("PY2BB")).toEqual(["New entity: Brazil"]);
  expect(await alertsFor("PY2CC")).toEqual([]);
  expect(await entitiesHeard(station)).not.toContain("European Russia");
  expect(await station.api.logbook.heardCalls({ square: "GG66" })).toEqual(["PY2CC"]);
  expect((await station.api.logbook.awards()).squares).toEqual({ GG66: 1 });
});

it("sorts the ISS's numbered pictures into events, with the best copy of each", async () => {
  const station = await openTestStation();
  const add = async (day, number, details) => {
    const reading = { ...NOTHING_READ, series: { number, of: 12 } };
    return (
      await stored(station, blankPicture(8, 8), { timeMs: Date.UTC(2025, 0) + day * DAY_MS, reading, ...details })
    ).id;
  };
  const [weak, strong, cut] = [
    await add(0, 3, { snrDb: 8 }),
    await add(2, 3, { snrDb: 20 }),
    await add(3, 3, { snrDb: 30, complete: false }),
  ];
  const last = await add(3, 12);
  await add(3, 5, { binnedMs: 1 });
  await add(3, 6, { source: "simulated" });
  const later = await add(60, 3);
  const had = (await station.api.reading.series()).map(({ pictures }) =>
    pictures.flatMap(({ number, copies }) => (copies.length > 0 ? [[number, ...copies]] : [])),
  );
  expect(had).toEqual([
    [[3, later]],
    [
      [3, strong, weak, cut],
      [12, last],
    ],
  ]);
});
