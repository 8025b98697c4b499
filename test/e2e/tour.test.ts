import { expect, it } from "vitest";
import { STATION_LIKE, STATION_LINES } from "../core/orbit/fixtures.ts";
import { imagePackets, scene, vcdus } from "../core/weather/support/lrpt-signals.ts";
import { steppedClock } from "../electron/station/passes/harness.ts";
import { blocksPicture } from "../support/air.ts";
import { adi } from "../support/log-files.ts";
import { clippedParts, coveredButtons, seriousViolations } from "../support/screen-checks.ts";
import { openTestStation } from "../support/station.ts";
import { dropFile, openStudio, screenshot } from "../support/studio.ts";

const SIZES = {
  phone: { width: 390, height: 780 },
  large: { width: 1920, height: 1080 },
  small: { width: 1280, height: 720 },
};
const WORKSPACES = ["studio", "satellites", "weather", "converter", "archive", "log", "awards"];
const TOOLS = ["camera", "bursts", "planner", "monitor", "filters"];
const SETTINGS = ["station", "receiving", "radio", "composer", "satellites", "weather", "log", "diagnostics"];
const MARKUP = "<img src=x id=injected>";

async function stationInUse() {
  const clock = steppedClock(STATION_LIKE.epochMs + 3_600_000);
  const operator = { callsign: "N0CALL", locator: "JN58td", name: MARKUP };
  const station = await openTestStation({ clock, settings: { operator } });
  const picture = await station.pictures.add(blocksPicture("martin-1"), {
    ...{ kind: "sstv", source: "file", timeMs: clock.now(), modeId: "martin-1", modeName: "Martin 1" },
    ...{ callsign: MARKUP, sourceName: `${MARKUP}.wav`, notes: `Note ${MARKUP}` },
  });
  const fields = { CALL: "DL0XXX", QSO_DATE: "20240131", TIME_ON: "1830", BAND: "20m", MODE: "SSTV", QSL_RCVD: "Y" };
  await station.api.logbook.add({ fields: { ...fields, NAME: MARKUP, COMMENT: MARKUP }, pictureIds: [picture.id] });
  await station.api.passes.importElements({ text: STATION_LINES.join("\n") });
  const uploadId = await station.upload("pass.vcdu", Buffer.concat(vcdus(imagePackets(scene, 3))));
  await station.api.weather.decodeRecording({ uploadId });
  return station;
}

/** Size decides what is clipped and theme decides contrast, so each is varied alone. */
async function tourOf(station, state) {
  const page = await openStudio(await station.serve());
  const settled = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const setTheme = (theme) => page.evaluate((to) => document.documentElement.setAttribute("data-theme", to), theme);
  // Axe would measure a colour in mid-fade.
  await page.emulateMedia({ reducedMotion: "reduce" });

  async function check(screen) {
    const name = `tour-${state}-${screen.replace(/\?.*=/, "-")}`;
    for (const [size, viewport] of Object.entries(SIZES)) {
      await page.setViewportSize(viewport);
      await settled();
      await screenshot(page, `${name}-${size}`);
      expect.soft(await steady(() => clippedParts(page)), `${name}, ${size}`).toEqual([]);
    }
    expect.soft(await seriousViolations(page), `${name}, dark`).toEqual([]);
    await setTheme("light");
    await screenshot(page, `${name}-light`);
    expect.soft(await seriousViolations(page, ["color-contrast"]), `${name}, light`).toEqual([]);
    await setTheme("dark");
    expect.soft(await page.locator("#injected").or(page.getByText("met a fault")).count(), name).toBe(0);
  }

  /** A list lays itself out again a few frames after its window has changed. */
  async function steady(findFaults, triesLeft = 10) {
    const faults = await findFaults();
    return faults.length > 0 && triesLeft > 0 ? settled().then(() => steady(findFaults, triesLeft - 1)) : faults;
  }

  async function visit(place) {
    await page.evaluate((hash) => location.assign(hash), `#/${place}`);
    await settled();
    await page.locator("main > :not(h1)").first().waitFor();
    await page.locator("main [role=progressbar], main [aria-busy=true]").first().waitFor({ state: "detached" });
  }

  async function checkDialog(name) {
    await page.getByRole("dialog").waitFor();
    await check(name);
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
  }

  const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
  return { page, check, visit, checkDialog, press };
}

it("every screen of a new station fits three sizes and passes axe in both themes", { timeout: 400_000 }, async () => {
  const { check, visit, checkDialog, press } = await tourOf(await openTestStation(), "empty");
  const tools = TOOLS.map((tool) => `converter?tool=${tool}`);
  for (const place of [...WORKSPACES, ...tools, ...SETTINGS.map((section) => `settings?section=${section}`)]) {
    await visit(place);
    await check(place);
  }
  await press("Keyboard shortcuts");
  await checkDialog("shortcuts");
  await visit("settings");
  await press("Open the guide");
  await checkDialog("guide");
});

it("so do those of a station in use, where markup in a call, a note or a file name stays text", {
  timeout: 400_000,
}, async () => {
  const { page, check, visit, checkDialog, press } = await tourOf(await stationInUse(), "full");
  const sights = {
    studio: page.getByRole("button", { name: `Reply to ${MARKUP}` }),
    satellites: page.getByRole("table", { name: "Passes" }),
    weather: page.getByLabel("Channel"),
    archive: page.getByRole("option").getByText(MARKUP),
    awards: page.getByRole("button", { name: "20m: 1 confirmed" }),
  };
  for (const [place, sight] of Object.entries(sights)) {
    await visit(place);
    await sight.waitFor();
    await check(place);
  }
  for (const name of ["Picture wall", "Claim"]) {
    await page.getByRole("tab", { name }).click();
    await page
      .getByRole("tabpanel")
      .getByText(/Germany/)
      .waitFor();
    await check(name);
  }

  await visit("log");
  await page.getByRole("row").getByText(MARKUP).click();
  await expect.poll(() => page.getByLabel("Notes").inputValue()).toBe(MARKUP);
  await check("log");
  await press("QSL card…");
  await checkDialog("card");
  await page.getByRole("button", { name: /^Received \d/ }).click();
  const viewer = page.getByRole("dialog", { name: MARKUP });
  await viewer.getByText(`${MARKUP}.wav`).waitFor();
  expect(await viewer.getByLabel("Notes").inputValue()).toBe(`Note ${MARKUP}`);
  await checkDialog("viewer");

  await dropFile(page, `${MARKUP}.adi`, Buffer.from(adi([{ COMMENT: MARKUP }, { CALL: MARKUP, QSO_DATE: "soon" }])));
  await page
    .getByRole("dialog", { name: `Import ${MARKUP}.adi` })
    .getByRole("cell", { name: MARKUP })
    .waitFor();
  await check("import");
  for (const number of [1, 2, 3]) await dropFile(page, `${MARKUP}${number}.docx`, Buffer.from("PK\x03\x04 and so on"));
  await page.getByRole("alert").getByText(`${MARKUP}3.docx`).waitFor();
  expect(await coveredButtons(page)).toEqual([]);
});
