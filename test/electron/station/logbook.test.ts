import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { adi, CONTACT, fieldsOf } from "../../support/log-files.ts";
import { openTestLog } from "../../support/log-store.ts";
import { openTestStation } from "../../support/station.ts";

const PIXELS = { width: 2, height: 2, rgb: new Uint8Array(12) };
const PICTURE = { kind: "sstv", source: "radio", timeMs: 0, modeName: "Martin 1" };
const add = ({ api }, changes, pictureIds = []) => api.logbook.add({ fields: { ...CONTACT, ...changes }, pictureIds });
const callsIn = async ({ api }) =>
  (await api.logbook.find({ query: {}, offset: 0, limit: 50 })).contacts.map(({ fields }) => fields.CALL);

it("tells of a typed call its entity, path, earlier contacts and what would be new", async () => {
  const station = await openTestStation({ settings: { operator: { locator: "IO91wm" } } });
  const ask = (band, locator = "") => station.api.logbook.insight({ call: "dl0xxx/p", locator, band, satellite: null });
  expect(await ask("20m")).toMatchObject({
    place: { number: 230, cqZone: 14 },
    entityStanding: 0,
    earlierCount: 0,
    path: { exact: false },
  });

  const picture = await station.pictures.add(PIXELS, PICTURE);
  await add(station, { CALL: "DL0XXX" }, [picture.id]);
  const again = await ask("40m", "JO62qm");
  expect(again).toMatchObject({
    entityStanding: 2,
    slotStanding: 0,
    earlierCount: 1,
    earlierPictures: [{ id: picture.id }],
  });
  // London to Berlin.
  expect(again.path).toEqual({
    distanceKm: expect.closeTo(930, -1.3),
    bearingDeg: expect.closeTo(78, -0.5),
    exact: true,
  });
  await expect.poll(() => station.pictures.get(picture.id).callsign).toBe("DL0XXX");
});

it("refuses a contact with a simulated picture, and an edit that would spoil a contact", async () => {
  const station = await openTestStation();
  const simulated = await station.pictures.add(PIXELS, { ...PICTURE, source: "simulated" });
  await expect(add(station, {}, [simulated.id])).rejects.toThrow(/nothing simulated enters the log/);
  const { id } = await add(station, {});
  await expect(station.api.logbook.change({ id, changes: { QSO_DATE: "soon" } })).rejects.toThrow(/is not a date/);
  await station.api.logbook.change({ id, changes: { FREQ: "7,171" } });
  expect((await station.api.logbook.contact(id)).contact.fields).toEqual({ ...CONTACT, FREQ: "7.171", BAND: "40m" });
  await station.api.logbook.change({ id, changes: { FREQ: "21340 kHz" } });
  await expect(station.api.logbook.change({ id, changes: { FREQ: "twenty" } })).rejects.toThrow(/as 14.230/);
  expect((await station.api.logbook.contact(id)).contact.fields).toEqual({ ...CONTACT, FREQ: "21.340", BAND: "15m" });
});

it("reads a contact's fields as they are typed, and refuses the rest in plain words", async () => {
  const station = await openTestStation();
  const typed = { QSO_DATE: "24.12.2023", TIME_ON: "2:05 pm", FREQ: "14.230.000", BAND: "", GRIDSQUARE: "jn 58 TD" };
  expect((await add(station, typed)).fields).toMatchObject({
    ...{ QSO_DATE: "20231224", TIME_ON: "1405", FREQ: "14.230", BAND: "20m", GRIDSQUARE: "JN58td" },
  });
  const refusals = [
    [{ QSO_DATE: `1 Jun ${new Date().getUTCFullYear() + 1}` }, /^\d{4}-06-01 has not come yet/],
    [{ QSO_DATE: "01/02/2024" }, /Write 2024-02-01 or 2024-01-02/],
    [{ QSO_DATE: "" }, /^A contact needs a date/],
    [{ TIME_ON: "25:00" }, /^"25:00" is not a time/],
    [{ GRIDSQUARE: "JN5" }, /^"JN5" is not a locator/],
    [{ CALL: "<b>" }, /^"<b>" is not a callsign/],
  ];
  for (const [fields, words] of refusals) await expect(add(station, fields)).rejects.toThrow(words);
});

it("finds contacts by a mode, a band, a frequency, a country and a date, alone or together", async () => {
  const station = await openTestStation();
  const picture = await station.pictures.add(PIXELS, { ...PICTURE, modeId: "pd-120" });
  const [MODE, BAND] = ["SSTV", ""];
  await add(station, { CALL: "ON4XXX", MODE, BAND, FREQ: "14.230", QSO_DATE: "20231224" }, [picture.id]);
  await add(station, {
    CALL: "DM1XXX",
    MODE,
    BAND,
    FREQ: "14.233",
    QSO_DATE: "20231201",
    COMMENT: "Scottie 2, 40m dipole",
  });
  await add(station, { CALL: "F4XXX", MODE: "Martin1", BAND, FREQ: "7.171", QSO_DATE: "20220102", NAME: "Georgia" });
  await add(station, { CALL: "DL2MXX", MODE: "FT8", BAND, FREQ: "7.074", QSO_DATE: "20220201" });
  const cases = {
    pd120: "ON4XXX",
    m1: "F4XXX",
    s2: "DM1XXX",
    ft8: "DL2MXX",
    "40m": "DL2MXX F4XXX",
    "2m": "",
    "14.230": "ON4XXX",
    belgium: "ON4XXX",
    georgia: "F4XXX",
    "germany 20 m dec 2023": "DM1XXX",
    "belgium france": "ON4XXX F4XXX",
    "24.12.2023": "ON4XXX",
    "01/02/2022": "DL2MXX F4XXX",
    '"40m" xxx': "DM1XXX",
  };
  for (const [text, calls] of Object.entries(cases)) {
    const { contacts } = await station.api.logbook.find({ query: { text }, offset: 0, limit: 9 });
    expect([text, contacts.map(({ fields }) => fields.CALL).join(" ")]).toEqual([text, calls]);
  }
});

it("hands a contact to another logger only when asked, as WSJT-X does or as plain ADIF", async () => {
  const logger = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void logger.close());
  await once(logger, "listening");
  const received = [];
  logger.on("message", (datagram) => received.push(datagram));
  const station = await openTestStation({ settings: { logbook: { forwardPort: logger.address().port } } });
  await add(station, { CALL: "N1CALL" });
  for (const [index, forward] of ["wsjtx", "n1mm"].entries()) {
    station.settings.update("logbook", { forward });
    await add(station, { NAME: "Jörg" });
    await expect.poll(() => received.length).toBe(index + 2);
  }
  const [wsjtx, , n1mm] = received;
  expect(wsjtx.subarray(0, 25).toString("hex")).toBe(
    `adbccbda000000020000000c00000009${Buffer.from("Afterglow").toString("hex")}`,
  );
  expect(wsjtx.readUInt32BE(25)).toBe(wsjtx.length - 29);
  expect(wsjtx.toString()).toContain("<EOH>");
  for (const text of [wsjtx.subarray(29), n1mm]) expect(fieldsOf(text)).toEqual([{ ...CONTACT, NAME: "Jörg" }]);
});

it("keeps answering while another program holds the log, and logs the contact when it lets go", async () => {
  const station = await openTestStation();
  const other = openTestLog(station.folder);
  other.db.exec("BEGIN IMMEDIATE");
  other.take(adi([{ CALL: "N1CALL", TIME_ON: "0100" }]));
  const adding = add(station, {});
  await station.pictures.add(PIXELS, PICTURE);
  expect(await callsIn(station)).toEqual([]);
  other.db.exec("COMMIT");
  await adding;
  expect(await callsIn(station)).toEqual(["N0CALL", "N1CALL"]);
});

it("runs on with a damaged log, leaves the file alone, and goes back to the backup when asked", async () => {
  const first = await openTestStation();
  await add(first, {});
  await first.api.logbook.backUpNow();
  await first.close();
  const path = join(first.folder, "log.sqlite");
  writeFileSync(path, "This was a database once.".repeat(100));

  const station = await openTestStation({ folder: first.folder });
  const { fault } = station.states.logbook.status;
  expect(fault.finding).toMatch(/log\.sqlite is damaged/);
  await expect(add(station, {})).rejects.toThrow(/cannot be opened/);
  await station.pictures.add(PIXELS, PICTURE);
  expect(readFileSync(path, "utf8")).toMatch(/^This was/);

  expect(readFileSync(await station.api.logbook.restoreLog(fault.backup.name), "utf8")).toMatch(/^This was/);
  expect([station.states.logbook.status.fault, await callsIn(station)]).toEqual([null, ["N0CALL"]]);
});

it("takes on a saved station at its next start", async () => {
  const [old, fresh] = [
    await openTestStation({ settings: { operator: { callsign: "N9CALL" } } }),
    await openTestStation(),
  ];
  const picture = await old.pictures.add(PIXELS, PICTURE);
  await add(old, {});
  const { url } = await old.api.logbook.saveStation();
  const file = readFileSync(old.transfers.uploaded(url.split("/").at(-1)).path);
  await fresh.api.logbook.stageRestore(await fresh.upload("station.tar", file));
  await fresh.close();

  const moved = await openTestStation({ folder: fresh.folder });
  expect([await callsIn(moved), moved.settings.get("operator").callsign]).toEqual([["N0CALL"], "N9CALL"]);
  expect((await moved.pictures.pixels(picture.id)).width).toBe(2);
});
