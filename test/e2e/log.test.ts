import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, it } from "vitest";
import { toPng } from "../../electron/media/png.ts";
import { onEachHost } from "../support/hosts.ts";
import { adi, fieldsOf } from "../support/log-files.ts";
import { adiPieces, madeUpContacts } from "../support/made-up-log.ts";
import { openTestStation, scratchFolder } from "../support/station.ts";
import { dropFile, openStudio, screenshot } from "../support/studio.ts";

const PIXELS = { width: 32, height: 24, rgb: new Uint8Array(32 * 24 * 3).fill(120) };
const contactsIn = async ({ api }, query = {}) => (await api.logbook.find({ query, offset: 0, limit: 50 })).contacts;
const visit = (page, name) =>
  page.getByRole("navigation", { name: "Workspaces" }).getByText(name, { exact: true }).click();
const textOf = (locator) => expect.poll(() => locator.textContent());

it("logs a contact by keyboard alone, from an FSK ID to the awards", async () => {
  const station = await openTestStation({ settings: { operator: { callsign: "N0CALL", locator: "EN34" } } });
  const page = await openStudio(await station.serve());
  const panel = page.getByRole("region", { name: "Contact", exact: true });
  await panel.waitFor();
  const receive = (callsign) =>
    station.pictures.add(PIXELS, { kind: "sstv", source: "radio", timeMs: Date.now(), modeName: "Martin 1", callsign });
  const typeIn = async (...fields) => {
    for (const text of fields) {
      await page.keyboard.press("Tab");
      await page.keyboard.type(text);
    }
  };

  await receive("F4XXX");
  const picture = await receive("DL0XXX");
  await textOf(panel.getByRole("status")).toMatch(/Germany.*CQ 14.*km.*New one/);
  await page.keyboard.press("Alt+L");
  await typeIn("575", "585", "Jörg", "Berlin", "jo62qm", "<b>fine</b>", "14,230");
  await receive("JA1XXX");
  await screenshot(page, "contact");
  await page.keyboard.press("Enter");
  await page.getByText("DL0XXX is in the log, on 20m.").waitFor();
  expect(await contactsIn(station)).toMatchObject([
    {
      pictureIds: [picture.id],
      fields: {
        ...{ CALL: "DL0XXX", RST_SENT: "575", RST_RCVD: "585", NAME: "Jörg", QTH: "Berlin", GRIDSQUARE: "JO62qm" },
        ...{ COMMENT: "<b>fine</b>", FREQ: "14.230", BAND: "20m", MODE: "SSTV", STATION_CALLSIGN: "N0CALL" },
      },
    },
  ]);

  const name = panel.getByLabel("Name");
  await page.keyboard.type("dl0xxx");
  await panel.getByRole("button", { name: /1 earlier contact/ }).waitFor();
  await expect.poll(() => name.inputValue()).toBe("Jörg");
  await page.keyboard.press("Backspace");
  await expect.poll(() => name.inputValue()).toBe("");
  await page.keyboard.press("Alt+W");

  await visit(page, "Awards");
  await page.getByRole("tab", { name: "Picture wall" }).click();
  await page.getByRole("button", { name: "Picture from DL0XXX" }).waitFor();
  await page.getByRole("button", { name: "20m: 1 worked" }).click();
  await page.getByRole("row", { name: /DL0XXX/ }).waitFor();
});

onEachHost("previews a chosen log, then searches, edits, deletes, undoes and exports", async (host) => {
  const station = await host.start();
  const page = await station.openStudio({ workspace: "log" });
  const folder = scratchFolder();
  const file = [...adiPieces(madeUpContacts(2000))].join("") + adi([{ NAME: "Example" }, { QSO_DATE: "soon" }]);
  writeFileSync(join(folder, "old.adi"), file);
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await station.openFile(page, () => page.getByRole("menuitem").first().click(), join(folder, "old.adi"));
  const dialog = page.getByRole("dialog", { name: "Import old.adi" });
  await textOf(dialog).toMatch(/new2,001.*Line 2009.*"soon" is not a date/);
  expect(await contactsIn(station)).toEqual([]);
  await dialog.getByRole("button", { name: "Import", exact: true }).click();

  const table = page.getByRole("grid", { name: "Contacts" });
  await dialog.waitFor({ state: "detached" });
  await table.getByRole("row").nth(5).waitFor();
  await table.press("End");
  await textOf(table.getByRole("row", { selected: true })).toMatch(/^1996-01/);
  expect(await table.getByRole("row").count()).toBeLessThan(60);

  await page.keyboard.press("/");
  await page.keyboard.type("example");
  await expect.poll(() => table.getByRole("row").count()).toBe(2);
  await table.getByRole("row", { name: /N0CALL/ }).click();
  await page.getByLabel("QTH", { exact: true }).fill("Omsk");
  await page.getByRole("switch", { name: "Card received" }).click();
  await textOf(table.getByRole("row").nth(1)).toContain("Card");
  await table.press("Delete");
  await page.getByText("No contact matches").waitFor();
  await page.getByRole("button", { name: "Undo" }).last().click();
  await table.getByRole("row", { name: /N0CALL/ }).waitFor();

  await page.getByRole("button", { name: "Export" }).click();
  const saved = join(folder, "new.csv");
  await station.saveFile(page, () => page.getByRole("menuitem", { name: "These 1 as CSV" }).click(), saved);
  expect(fieldsOf(readFileSync(saved))).toMatchObject([{ QTH: "Omsk", QSL_RCVD: "Y" }]);
});

onEachHost("takes a dropped picture into the archive, and tags, stars, finds and bins it", async (host) => {
  const station = await host.start();
  const page = await station.openStudio({ workspace: "archive" });
  await page.getByText("No pictures yet").waitFor();
  await dropFile(page, "M1_20090704_181500.png", await toPng(PIXELS));
  await page.getByRole("button", { name: "Done" }).click();

  const tile = page.getByRole("listbox", { name: "Pictures" }).getByRole("option");
  await tile.click();
  await page.getByLabel("Add a tag").fill("field day");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Remove field day" }).waitFor();
  await page.getByRole("dialog").getByRole("button", { name: "Star" }).click();
  await page.getByRole("button", { name: "Change the time" }).click();
  await page.getByLabel("Date and time, UTC").fill("5.7.2009");
  await page.keyboard.press("Enter");
  await page.getByText("time is now 2009-07-05 18:15:00").waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").getByRole("button", { name: "More actions" }).click();
  const jpeg = join(scratchFolder(), "captioned.jpg");
  await station.saveFile(page, () => page.getByRole("menuitem", { name: "with a caption" }).click(), jpeg);
  const { data, info } = await sharp(jpeg).greyscale().raw().toBuffer({ resolveWithObject: true });
  const caption = data.subarray(640 * 484);
  expect([info.width, info.height, data[0], caption[0] < 30, caption.some((grey) => grey > 200)]).toEqual([
    640,
    540,
    120,
    true,
    true,
  ]);
  await page.keyboard.press("Control+C");
  await page.getByText("on the clipboard").waitFor();
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();
  await expect.poll(() => tile.getAttribute("aria-label")).toMatch(/Martin 1, 2009-07-05 18:15, starred/);
  await page.keyboard.press("Control+V");
  await textOf(page.getByRole("dialog")).toMatch(/32 × 24.*Pasted picture/);
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();

  await page.getByLabel("Search the archive").fill("night");
  await page.getByText("No picture matches").waitFor();
  await page.getByLabel("Search the archive").fill("m1 july 2009 fiel");
  await page.getByRole("button", { name: "Remove Date: 2009-07" }).click();
  expect(await page.getByLabel("Search the archive").inputValue()).toBe("m1 fiel");
  await tile.waitFor();
  await page.getByRole("listbox", { name: "Pictures" }).press("Home");
  await page.getByText("1 selected").waitFor();
  await page.keyboard.press("Delete");
  await page.getByRole("button", { name: "Bin (1)" }).click();
  await tile.waitFor();
});
