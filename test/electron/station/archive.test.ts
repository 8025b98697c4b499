import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, it } from "vitest";
import { factsInPictureName } from "../../../electron/store/archive/picture-name.ts";
import { CONTACT } from "../../support/log-files.ts";
import { openTestStation } from "../../support/station.ts";

const PIXELS = { width: 8, height: 6, rgb: new Uint8Array(8 * 6 * 3).fill(90) };
const RECEIVED = { kind: "sstv", source: "file", modeId: "martin-1", modeName: "Martin 1" };

async function stocked() {
  const station = await openTestStation();
  const add = (day, details) =>
    station.pictures.add(PIXELS, { ...RECEIVED, timeMs: Date.UTC(2024, 0, day), ...details });
  const pictures = [
    await add(1, { callsign: "DL0XXX/P", frequencyHz: 14_230_000, snrDb: 25, notes: "Gruß from Zürich" }),
    await add(2, { callsign: "JA1XXX", frequencyHz: 21_340_000, snrDb: 4, complete: false }),
    await add(3, { modeId: "pd-120", modeName: "PD 120", satellite: "ISS", frequencyHz: 145_800_000, snrDb: 12 }),
    await add(4, { callsign: "VK2XXX", source: "simulated" }),
  ];
  const days = async (filter = {}) =>
    (await station.api.archive.find({ filter, offset: 0, limit: 50 })).pictures.map(({ timeMs }) =>
      new Date(timeMs).getUTCDate(),
    );
  return {
    station,
    archive: station.api.archive,
    logbook: station.api.logbook,
    ids: pictures.map(({ id }) => id),
    files: pictures.map(({ file }) => join(station.folder, file)),
    days,
  };
}

it("finds pictures by words and by each filter, and never a simulated one", async () => {
  const { station, archive, ids, days } = await stocked();
  const read = { from: "ON4XXX", to: null, report: null, locator: null, cq: true, text: "CQ de ON4XXX\nMerry Xmas" };
  await station.pictures.update(ids[2], { reading: { ...read, calls: [], series: null, areas: {}, corrected: [] } });
  await archive.change({ ids: [ids[1]], changes: { starred: true, addTags: [" Contest "] } });
  const cases = [
    [{}, [3, 2, 1]],
    [{ oldestFirst: true }, [1, 2, 3]],
    [{ text: "zuri mart" }, [1]],
    [{ text: "contest" }, [2]],
    [{ text: 'NOT "(* -' }, []],
    [{ text: "pd120" }, [3]],
    [{ text: "m1 20m" }, [1]],
    [{ text: "15m 2 m" }, [3, 2]],
    [{ text: "145.8" }, [3]],
    [{ text: "14230 kHz germany" }, [1]],
    [{ text: "2 Jan 2024" }, [2]],
    [{ text: "since 2.1.2024 sstv" }, [3, 2]],
    [{ text: "belgium" }, [3]],
    [{ text: "on4 xmas" }, [3]],
    [{ call: "dl0xxx" }, [1]],
    [{ band: "15m" }, [2]],
    [{ modeId: "pd-120", satellite: "ISS" }, [3]],
    [{ snrDb: 10 }, [3, 1]],
    [{ complete: true, fromMs: Date.UTC(2024, 0, 2) }, [3]],
    [{ starred: true, tag: "contest" }, [2]],
  ];
  for (const [filter, expected] of cases) expect([filter, await days(filter)]).toEqual([filter, expected]);
  expect(await archive.choices()).toMatchObject({
    bands: ["20m", "15m", "2m"],
    satellites: ["ISS"],
    tags: ["contest"],
  });
});

it("keeps a binned picture until the bin is emptied", async () => {
  const { archive, ids, files, days } = await stocked();
  await archive.change({ ids: ids.slice(0, 2), changes: { binned: true } });
  expect([await days(), await days({ binned: true })]).toEqual([[3], [2, 1]]);
  await archive.change({ ids: [ids[0]], changes: { binned: false } });
  await archive.emptyBin();
  expect([await days(), await days({ binned: true })]).toEqual([[3, 1], []]);
  expect(() => readFileSync(files[1])).toThrow(/ENOENT/);
});

it("rebuilds a lost index from the files, with stars, tags, the bin and contacts' links", async () => {
  const { station, archive, logbook, ids } = await stocked();
  await archive.change({ ids: [ids[0]], changes: { starred: true, addTags: ["dx"], notes: "long ".repeat(2000) } });
  await archive.change({ ids: [ids[1]], changes: { binned: true } });
  const contact = await logbook.add({ fields: CONTACT, pictureIds: [ids[0]] });
  const before = ids.slice(0, 3).map((id) => station.pictures.get(id));
  await station.close();
  rmSync(join(station.folder, "station.sqlite"));

  const again = await openTestStation({ folder: station.folder });
  await expect.poll(() => ids.slice(0, 3).map((id) => again.pictures.get(id))).toEqual(before);
  expect((await again.api.logbook.contact(contact.id)).pictures).toEqual([before[0]]);
});

it("drops from the index a picture whose file has gone, and names a stranger's file", async () => {
  const { station, archive, files, days } = await stocked();
  rmSync(files[0]);
  writeFileSync(join(station.folder, "pictures/other.png"), "not ours");
  expect(await archive.rebuild()).toEqual({ indexed: 2, dropped: 1, foreign: ["pictures/other.png"], unreadable: [] });
  expect(await days()).toEqual([3, 2]);
});

it("imports an old picture once, with what its name says, and refuses a broken one in words", async () => {
  const { api, upload, pictures } = await openTestStation();
  const jpeg = await sharp({ create: { width: 32, height: 24, channels: 3, background: "teal" } })
    .jpeg()
    .toBuffer();
  const take = async (name, bytes) => api.archive.importPicture({ uploadId: await upload(name, bytes), modifiedMs: 5 });
  const { ids } = await take("S1_20090704_181500 DL0XXX.jpg", jpeg);
  expect(pictures.get(ids[0])).toMatchObject({
    modeId: "scottie-1",
    callsign: "DL0XXX",
    timeMs: Date.UTC(2009, 6, 4, 18, 15),
    width: 32,
  });
  expect(await take("copy.jpg", jpeg)).toMatchObject({ ids: [], duplicates: 1 });
  for (const bytes of [jpeg.subarray(0, 100), Buffer.alloc(0), Buffer.from("text")]) {
    expect((await take("bad.jpg", bytes)).rejections).toEqual([expect.stringMatching(/^bad\.jpg /)]);
  }
});

it("exports a ZIP that another program reads, whose pictures come back with their details", async () => {
  const { station, archive, ids } = await stocked();
  const { download } = await archive.exportPictures({ band: "20m" });
  const { path } = station.transfers.uploaded(download.url.split("/").at(-1));
  const out = join(station.folder, "unzipped");
  execFileSync("/usr/bin/python3", ["-m", "zipfile", "-e", path, out]);
  const [name, time] = readFileSync(join(out, "pictures.csv"), "utf8").split("\r\n")[1].split(",");
  expect(time).toBe("2024-01-01T00:00:00.000Z");

  const other = await openTestStation();
  await other.api.archive.importPicture({
    uploadId: await other.upload(name, readFileSync(join(out, name))),
    modifiedMs: 0,
  });
  expect(other.pictures.get(ids[0])).toEqual(station.pictures.get(ids[0]));
});

it("counts a picture's call as heard, and hangs the starred picture of an entity on the wall", async () => {
  const { station, archive, logbook, ids } = await stocked();
  expect((await logbook.awards()).current).toEqual({ heard: 2, worked: 0, confirmed: 0 });
  expect(await logbook.heardCalls({ band: "15m" })).toEqual(["JA1XXX"]);
  const stronger = await station.pictures.add(PIXELS, { ...RECEIVED, timeMs: 0, callsign: "JA2XXX", snrDb: 30 });
  const fromJapan = async () => (await logbook.wall()).find(({ entity }) => entity === 339).picture.id;
  expect(await fromJapan()).toBe(stronger.id);
  await archive.change({ ids: [ids[1]], changes: { starred: true } });
  expect(await fromJapan()).toBe(ids[1]);
});

it.each([
  ["202401311422.jpg", { timeMs: Date.UTC(2024, 0, 31, 14, 22) }],
  ["2024-01-31_14.22.33 PD120.png", { timeMs: Date.UTC(2024, 0, 31, 14, 22, 33), mode: "pd-120" }],
  ["MP73N k1xx.bmp", { mode: "mp-73n", callsign: "K1XX" }],
  ["Hist12.bmp", {}],
  ["20241399.png", {}],
])("reads the name %s", (name, facts) => {
  const { mode, ...rest } = factsInPictureName(name);
  expect({ ...rest, mode: mode?.id }).toEqual(facts);
});
