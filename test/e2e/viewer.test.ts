import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { encodeFlac } from "../../electron/media/flac.ts";
import { AIR_RATE_HZ, overTheAir } from "../support/air.ts";
import { openTestStation } from "../support/station.ts";
import { openStudio, screenshot } from "../support/studio.ts";

it("flips, marks lost rows, trims, saves and stacks a weak picture", async () => {
  const station = await openTestStation();
  for (const [noiseSeed, blackouts] of [
    [1, []],
    [2, [{ atSeconds: 5, seconds: 1.2 }]],
  ]) {
    const { audio } = overTheAir({ snrDb: 8, noiseSeed, blackouts, offsetHz: 120 });
    await station.api.receiving.decodeRecording(
      await station.upload("weak.flac", await encodeFlac(audio, AIR_RATE_HZ)),
    );
  }
  await expect
    .poll(() => station.pictures.recent(2).map(({ rendering }) => rendering))
    .toEqual(["restored", "restored"]);
  const [{ id }] = station.pictures.recent(1);

  const page = await openStudio(await station.serve());
  await page.getByRole("button", { name: "Open in the viewer" }).click();
  const viewer = page.getByRole("dialog");
  const shown = viewer.getByRole("region", { name: "Picture" }).locator("img");
  await viewer.getByRole("switch", { name: /Mark the \d+ lost rows/ }).waitFor();
  await screenshot(page, "viewer");
  await page.keyboard.press("q");
  await expect.poll(() => shown.getAttribute("src")).toContain("/quick");
  await expect.poll(() => shown.evaluate((image) => image.naturalWidth)).toBe(160);
  await viewer.getByRole("radio", { name: "Restored", exact: true }).click();

  await viewer.getByRole("button", { name: "Trim slant and phase" }).click();
  await viewer.getByLabel("Slant").fill("10");
  await expect.poll(() => viewer.getByRole("img", { name: "Preview of the trim" }).getAttribute("width")).toBe("160");
  await screenshot(page, "viewer-trim");
  await viewer.getByRole("button", { name: "Keep" }).click();
  await viewer.getByRole("button", { name: "Trim slant and phase" }).waitFor();
  expect(station.pictures.get(id).trim.slantPpm).toBeCloseTo(10);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    viewer.getByRole("button", { name: "Save" }).click(),
  ]);
  expect(readFileSync(await download.path()).equals(await station.pictures.readPng(id))).toBe(true);

  await viewer.getByText("received twice").waitFor();
  await viewer.getByRole("button", { name: "Stack them" }).click();
  await viewer.getByText("from 2 receptions", { exact: true }).waitFor();
  expect(station.pictures.recent(1)).toMatchObject([{ rendering: "stacked", lostRows: [] }]);
});
