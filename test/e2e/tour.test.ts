import AxeBuilder from "@axe-core/playwright";
import { expect, it } from "vitest";
import { blocksPicture } from "../support/air.ts";
import { openTestStation } from "../support/station.ts";
import { openStudio, screenshot } from "../support/studio.ts";

const WORKSPACES = ["studio", "satellites", "weather", "converter", "archive", "log", "awards"];
const SETTINGS = ["station", "receiving", "radio", "composer", "satellites", "weather", "log"];
const PLACES = [...WORKSPACES, ...SETTINGS.map((section) => `settings?section=${section}`)];
const MARKUP = '<img src=x id="injected">';

async function stationInUse(theme) {
  const station = await openTestStation({
    settings: { shell: { theme }, operator: { callsign: "N0CALL", locator: "JN58td", name: MARKUP } },
  });
  const details = { kind: "sstv", source: "file", timeMs: Date.now(), modeId: "martin-1", modeName: "Martin 1" };
  await station.pictures.add(blocksPicture("martin-1"), {
    ...details,
    callsign: MARKUP,
    sourceName: MARKUP,
    notes: MARKUP,
  });
  const fields = { CALL: "N0CALL", QSO_DATE: "20240131", TIME_ON: "1830", BAND: "20m", MODE: "SSTV", NAME: MARKUP };
  await station.api.logbook.add({ fields, pictureIds: [] });
  return station;
}

async function visit(page, place) {
  await page.evaluate(async (hash) => {
    location.hash = hash;
    await new Promise((changed) => setTimeout(() => requestAnimationFrame(changed)));
  }, `#/${place}`);
  await page.locator("main > :not(h1)").first().waitFor();
}

async function seriousViolations(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

it.each([
  ["dark", 1280, 720],
  ["light", 390, 780],
])(
  "every screen fits, passes axe and keeps markup as text: %s, %i × %i",
  { timeout: 400_000 },
  async (theme, width, height) => {
    const page = await openStudio(await (await stationInUse(theme)).serve(), { width, height });
    async function check(name) {
      await screenshot(page, `tour-${theme}-${name.replace(/\?.*=/, "-")}`);
      expect.soft(await seriousViolations(page), name).toEqual([]);
      expect.soft(await page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth), name).toBe(0);
      expect.soft(await page.locator("#injected").or(page.getByText("met a fault")).count(), name).toBe(0);
    }

    await page.getByRole("region", { name: "Recent pictures" }).getByRole("button").click();
    await page.getByRole("dialog", { name: MARKUP }).waitFor();
    await check("viewer");
    await page.keyboard.press("Escape");
    for (const place of PLACES) {
      await visit(page, place);
      await check(place);
    }
  },
);
