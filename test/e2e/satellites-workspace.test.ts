import { expect, test } from "vitest";
import { STATION_LIKE, STATION_LINES } from "../core/orbit/fixtures.ts";
import { steppedClock } from "../electron/station/passes/harness.ts";
import { seriousViolations } from "../support/screen-checks.ts";
import { openTestStation } from "../support/station.ts";
import { dropFile, openStudio, screenshot } from "../support/studio.ts";

test("from an empty station to an armed pass, its report, an edited list and a rotor that stops", {
  timeout: 400_000,
}, async () => {
  const clock = steppedClock(STATION_LIKE.epochMs + 3_600_000);
  const station = await openTestStation({
    clock,
    settings: { passes: { rotor: { kind: "simulated" } }, receiving: { source: "sound-card" } },
  });
  const live = station.states.passes;
  const page = await openStudio(await station.serve(), { workspace: "satellites" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const tickUntil = (condition) => expect.poll(() => clock.advance(1000) ?? Boolean(condition())).toBe(true);
  // The browser's own clock is months away from the station's.
  await page.getByRole("banner").getByText(new Date(clock.now()).toISOString().slice(11, 17)).waitFor();

  await page.getByLabel("Your locator").fill("fn31pr");
  await button("Load elements…").click();
  await page.getByLabel("Or paste them").fill("not elements");
  await button("Read pasted elements").click();
  await page.getByRole("alert").getByText("No orbital elements were found").waitFor();
  await button("Close").click();
  await dropFile(page, "keps.txt", Buffer.from(STATION_LINES.join("\r\n")));

  await page.getByRole("table", { name: "Passes" }).waitFor();
  const good = live.outlook.passes.filter(({ maxElevationDeg }) => maxElevationDeg >= 19.5);
  expect(await button("ISS").count()).toBe(good.length);
  await button(`Show ${live.outlook.passes.length - good.length} other passes`).click();
  await button("ISS").first().focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("a");
  const barSays = (words) =>
    expect.poll(() => clock.advance(1000) ?? page.getByRole("banner").getByText(words).count()).toBe(1);
  await barSays("Armed");
  await page.getByText("Rotor answers").waitFor();
  await screenshot(page, "satellites-armed");
  station.audio.unplug();
  await barSays("Not ready");
  await page.getByRole("region", { name: "Notices" }).getByText("The station is not ready for ISS").waitFor();
  await screenshot(page, "satellites-not-ready");
  station.audio.plugIn();
  await barSays("Armed");
  const pass = live.outlook.passes[1];
  expect(live.outlook.passes.filter(({ booking }) => booking)).toEqual([pass]);
  await page.getByLabel("A second station's locator").fill("FN20");
  await page.getByText(/^Shared \d\d:\d\d:\d\d to/).waitFor();
  await page
    .getByText(/^\d+\.\d°$/)
    .nth(2)
    .waitFor();
  expect(await seriousViolations(page)).toEqual([]);

  clock.advance(pass.aosMs - clock.now());
  await tickUntil(() => live.rotor.activity === "tracking");
  await button("Stop the rotor").click();
  await expect.poll(() => live.rotor.activity).toBe("idle");
  await button("Point at ISS again").click();
  await tickUntil(() => live.rotor.activity === "tracking");
  await screenshot(page, "satellites-tracking");
  await button("Stop tracking").click();

  await page.getByRole("tab", { name: "Reports" }).click();
  await page.getByRole("table", { name: "Pass reports" }).getByRole("button").click();
  await button("Delete report").click();
  await page.getByText("No passes worked yet").waitFor();
  await button("Undo").click();
  await page.getByRole("table", { name: "Pass reports" }).getByText("ISS").waitFor();

  await page.getByRole("tab", { name: "Satellites" }).click();
  await button("Add a satellite…").click();
  await page.getByLabel("Name or catalogue number").fill("123456");
  await page.getByRole("button", { name: "Satellite 123456" }).click();
  await page.getByLabel("Name", { exact: true }).fill("<b>Example</b>");
  await page.getByLabel("Downlink", { exact: true }).fill("437,125");
  await button("Save").click();
  await button("<b>Example</b>").waitFor();
  expect(station.settings.get("passes").satellites.at(-1).channels).toMatchObject([{ downlinkHz: 437_125_000 }]);

  await button("Helix…").click();
  await button("Use this beam for the rotor").click();
  await expect.poll(() => station.settings.get("passes").rotor.beamWidthDeg).toBe(48);
});
