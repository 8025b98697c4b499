import { expect, it } from "vitest";
import { openTestStation, startStation } from "../support/station.ts";
import { openStudio, screenshot } from "../support/studio.ts";

it("finds a setting by search, refuses a bad value in words, and keeps a good one over a restart", async () => {
  const station = await startStation();
  const page = await openStudio(station.url, { workspace: "settings" });
  await screenshot(page, "settings");

  await page.getByLabel("Search the settings").fill("ci-v baud");
  await page.getByLabel("Radio", { exact: true }).waitFor();
  await page.getByLabel("Search the settings").fill("maidenhead");
  await page.getByLabel("Callsign", { exact: true }).waitFor({ state: "detached" });
  const locator = page.getByLabel("Locator", { exact: true });
  await locator.fill("Munich");
  await locator.press("Enter");
  await page.getByText("A locator has 4, 6 or 8 characters").waitFor();
  await locator.fill(" jn58TD ");
  await locator.press("Enter");
  await expect.poll(() => locator.inputValue()).toBe("JN58td");

  await station.stop();
  await page.getByText("Station out of reach").waitFor();
  const restarted = await startStation({ folder: station.folder });
  expect(restarted.states.shell.settings.operator.locator).toBe("JN58td");
});

it("takes 5,000 MB of kept audio for five thousand, and not for five", async () => {
  const station = await openTestStation();
  const page = await openStudio(await station.serve(), { workspace: "settings?section=receiving" });
  await page.getByLabel("Disk budget").fill("5,000");
  await page.keyboard.press("Enter");
  await expect.poll(() => station.settings.get("receiving").audioBudgetMb).toBe(5000);
});
