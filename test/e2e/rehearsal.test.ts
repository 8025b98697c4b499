import { expect } from "vitest";
import { STATION_LIKE, toOmm } from "../core/orbit/fixtures.ts";
import { onEachHost } from "../support/hosts.ts";
import { loggedErrors } from "../support/station.ts";
import { screenshot } from "../support/studio.ts";

onEachHost("rehearses a pass to its pictures, and then logs a real contact", async (host) => {
  const station = await host.start({ settings: { operator: { callsign: "X1ME", locator: "JO62" } } });
  await station.api.passes.importElements({ text: JSON.stringify([toOmm({ ...STATION_LIKE, epochMs: Date.now() })]) });
  await expect.poll(() => station.states.passes.outlook.passes.length).toBeGreaterThan(0);
  const { passes } = station.states.passes.outlook;
  const highest = passes.indexOf(passes.slice(0, 10).toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg)[0]);
  const page = await station.openStudio({ workspace: "satellites" });
  await page.getByLabel("Lowest peak listed").selectOption("0");
  await page.getByRole("button", { name: "ISS", exact: true }).nth(highest).click();
  await page.getByRole("button", { name: "Rehearse" }).click();
  await page.getByRole("heading", { name: "Simulated rotor" }).waitFor();
  await page.getByText("The simulated radio is following").waitFor();

  const report = page.getByRole("dialog", { name: /^Rehearsal of ISS/ });
  await expect
    .poll(() =>
      report
        .locator("img")
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0);
  await screenshot(page, "rehearsal-report");
  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: "Reports" }).click();
  await page
    .getByRole("row", { name: /Rehearsal/ })
    .getByRole("button")
    .click();
  await report.getByText("Your own input is not ready").waitFor();
  await page.keyboard.press("Escape");

  await page.getByRole("navigation", { name: "Workspaces" }).getByText("Studio").click();
  await page.getByLabel("Their call").fill("X1TEST");
  await page.keyboard.press("Enter");
  await page.getByText("X1TEST is in the log").waitFor();
  expect(loggedErrors(station.folder)).toEqual([]);
});
