import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import sharp from "sharp";
import { expect, it, onTestFinished } from "vitest";
import { lines } from "../../core/logbook/dxcc/big-cty.json";
import { adi, fieldsOf } from "../support/log-files.ts";
import { instantSoundCard, keyedByCat, receptionsIn, startDummyRadio } from "../support/on-air.ts";
import { openTestStation, stationFolder } from "../support/station.ts";
import { openStudio, screenshot } from "../support/studio.ts";

const contactsIn = async ({ api }) => (await api.logbook.find({ query: {}, offset: 0, limit: 50 })).contacts;
const callsIn = async (station) => (await contactsIn(station)).map(({ fields }) => fields.CALL).sort();

function handsOn(page) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  return {
    press,
    see: (text) => page.getByText(text).first().waitFor(),
    /** Dismissed at once, since it may lie over the next button. */
    notice: (text) =>
      page.getByRole("region", { name: "Notices" }).locator("> *", { hasText: text }).getByLabel("Dismiss").click(),
    visit: (name) => page.getByRole("navigation", { name: "Workspaces" }).getByText(name, { exact: true }).click(),
    async pick(menu, name) {
      await press(menu);
      await page.getByRole("menuitem", { name }).click();
    },
    async open(act, files) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), act()]);
      await chooser.setFiles(files);
    },
    async save(act) {
      const [download] = await Promise.all([page.waitForEvent("download"), act()]);
      return readFileSync(await download.path());
    },
  };
}

const named = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

it("logs from the rig, hands over by UDP, exports for LoTW, undoes an import and restores the station", async () => {
  const rigctld = await startDummyRadio();
  const logger = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void logger.close());
  await once(logger, "listening");
  const settings = keyedByCat({ kind: "rigctld", port: rigctld.port });
  const station = await openTestStation({ settings });
  const page = await openStudio(await station.serve(), { workspace: "settings?section=log" });
  const { press, see, notice, visit, pick, open, save } = handsOn(page);

  await page.getByLabel("Hand each contact over by UDP").selectOption({ label: "As WSJT-X does" });
  await page.getByLabel("Logger's port").fill(String(logger.address().port));
  await page.keyboard.press("Enter");
  await expect.poll(() => station.settings.get("logbook").forwardPort).toBe(logger.address().port);

  await visit("Studio");
  await page.getByLabel("MHz · 20m").waitFor();
  await rigctld.ask("F 7171000");
  await page.getByLabel("MHz · 40m").waitFor();
  await page.getByLabel("Their call").fill("DL0XXX");
  const [[datagram]] = await Promise.all([once(logger, "message"), page.keyboard.press("Enter")]);
  expect(datagram.toString()).toMatch(/<CALL:6>DL0XXX.*<FREQ:5>7\.171/s);
  await notice("DL0XXX is in the log, on 40m");

  await visit("Log");
  await press("Add a contact");
  await page.getByRole("dialog").locator("option:checked", { hasText: "40m" }).waitFor({ state: "attached" });
  await page.getByLabel("Call", { exact: true }).fill("f4xxx");
  await page.getByLabel("Date", { exact: true }).fill("soon");
  await page.keyboard.press("Enter");
  await see('"soon" is not a date');
  await page.getByLabel("Date", { exact: true }).fill("2001-02-03");
  await page.getByLabel("MHz", { exact: true }).fill("21,340");
  await page.keyboard.press("Enter");
  await notice("F4XXX is in the log");
  expect(await contactsIn(station)).toMatchObject([{ band: "40m" }, { band: "15m", entityName: "France" }]);

  await open(() => pick("Import", "A log"), named("old.adi", adi([{ CALL: "JA1XXX", BAND: "", FREQ: "" }])));
  await page.getByRole("dialog").getByRole("button", { name: "Import", exact: true }).click();
  await notice("1 contact imported");
  await pick("Export", "Unsent contacts for LoTW");
  await see(/JA1XXX.*no band/);
  expect(fieldsOf(await save(() => press("Save the file")))).toMatchObject([{ CALL: "F4XXX" }, { CALL: "DL0XXX" }]);
  await press("Mark them as sent");
  await notice("2 contacts marked as sent");
  await pick("Import", "Past imports");
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await see("Undone.");
  await press("Close");
  expect(await callsIn(station)).toEqual(["DL0XXX", "F4XXX"]);

  await page.getByRole("row", { name: /DL0XXX/ }).click();
  await press("QSL card…");
  await press("Use as the outgoing picture");
  await expect
    .poll(() => station.settings.get("composing").draft)
    .toMatchObject({ source: { kind: "stock" }, templateId: null, adjustments: { fit: "fit" } });
  await screenshot(page, "qsl-outgoing");

  await visit("Settings");
  await page.getByText("Log and backups").click();
  await press("Back up now");
  await notice("are backed up");
  await open(() => press("Replace…"), named("cty.csv", lines.slice(0, 99).join("\n")));
  await notice("so it is cut off");
  await open(() => press("Replace…"), named("cty.csv", lines.join("\r\n").replace(/;$/, " =F4XXX;")));
  await notice("1 contact changed entity");
  await press("Use the shipped one");
  await see("AD1C's file");
  const whole = await save(() => press("Save…"));
  const addAnother = () =>
    station.api.logbook.add({ fields: { CALL: "N1CALL", QSO_DATE: "20200101" }, pictureIds: [] });
  await addAnother();
  await press("Go back…");
  await press("Go back");
  await expect.poll(() => callsIn(station).catch(String)).toEqual(["DL0XXX", "F4XXX"]);
  await addAnother();
  await open(() => press("Restore…"), named("holiday.tar", "not a station"));
  await notice("holiday.tar is not a whole Afterglow station file");
  await open(() => press("Restore…"), named("station.tar", whole));
  await see("The station file is sound");
  await station.close();
  expect(await callsIn(await openTestStation({ folder: station.folder }))).toEqual(["DL0XXX", "F4XXX"]);
});

it("imports a folder, exports and zooms its pictures, and sends them in a programme", async () => {
  const old = join(stationFolder(), "History");
  const paint = (background, name) =>
    sharp({ create: { width: 320, height: 256, channels: 3, background } }).toFile(join(old, name));
  mkdirSync(join(old, "2009"), { recursive: true });
  await paint("black", "S1_20090704_181500 N1CALL.jpg");
  await paint("white", "2009/M1_20090705_181500 N2CALL.png");
  writeFileSync(join(old, "broken.jpg"), "not a picture");
  const { audio, takePlayed } = instantSoundCard();
  const station = await openTestStation({
    audio,
    settings: { operator: { callsign: "N0CALL" }, composing: { draft: { modeId: "bw-8", templateId: null } } },
  });
  const page = await openStudio(await station.serve(), { workspace: "archive" });
  const { press, see, notice, visit, pick, open, save } = handsOn(page);

  await open(() => press("Import a picture folder…"), old);
  await see("broken.jpg is not a picture");
  await press("Done");
  await press("Rebuild the index");
  await notice("The index holds 2 pictures.");
  expect(Object.keys(unzipSync(await save(() => pick("Export", "As PNG")))).join()).toMatch(
    /martin-1.*scottie-1.*pictures.csv/,
  );

  await page.getByRole("listbox", { name: "Pictures" }).getByRole("option").first().click();
  const box = () => page.getByRole("region", { name: "Picture", exact: true }).locator("img").boundingBox();
  const fitted = await box();
  for (const key of ["+", "="]) await page.keyboard.press(key);
  await expect.poll(async () => (await box()).width / fitted.width).toBeCloseTo(2);
  const zoomed = await box();
  await page.keyboard.press("ArrowRight");
  await expect.poll(async () => (await box()).x).toBeLessThan(zoomed.x);
  await press("Close");

  const more = (name) => pick("More for the outgoing picture", name);
  async function choose(call) {
    await press("Picture");
    await page.getByRole("tab", { name: "Archive" }).click();
    await page.getByLabel("Search the archive").fill(call);
    await see(/^1 picture$/);
    await screenshot(page, "outgoing-from-archive");
    await page.getByRole("dialog").getByRole("button", { name: call }).click();
  }
  await visit("Studio");
  await choose("N2CALL");
  expect(
    await sharp(await save(() => more("Save as picture")))
      .removeAlpha()
      .raw()
      .toBuffer()
      .then((rgb) => rgb.equals(Buffer.alloc(160 * 120 * 3, 255))),
  ).toBe(true);
  await more("Use as beacon");
  await notice("This is now the beacon's picture");
  expect(station.states.radio.beaconPicture.picture.rgb[0]).toBe(255);
  await more("Slide shows…");
  await press("Start one with the outgoing picture");
  await page.getByLabel("Pause after step 1").waitFor();
  await press("Close");
  await choose("N1CALL");
  await more("Slide shows…");
  await press("Add the outgoing picture");
  await press("Send the slide show");
  const sent = () => station.pictures.recent(9).filter(({ kind }) => kind === "sent");
  await expect.poll(sent).toHaveLength(2);
  await expect.poll(() => station.states.radio.transmission.phase).toBe("idle");
  await screenshot(page, "programme-sent");
  const heard = receptionsIn(takePlayed(), audio.sampleRateHz);
  expect(heard.map(({ modeId, callsign }) => `${modeId} ${callsign}`)).toEqual(["bw-8 N0CALL", "bw-8 N0CALL"]);
  const levels = await Promise.all(sent().map(async ({ id }) => (await station.pictures.pixels(id)).rgb[0]));
  expect(levels).toEqual([0, 255]);
});
