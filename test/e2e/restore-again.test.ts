import { expect, it } from "vitest";
import { blankPicture } from "../../core/picture.ts";
import { RESTORATION } from "../../core/sstv/receive/restore/identifier.ts";
import { describeOnElectron, desktop } from "../support/hosts.ts";
import { archivedBadly } from "../support/old-rendering.ts";
import { openTestStation, releasedFolder } from "../support/station.ts";
import { screenshot } from "../support/studio.ts";

async function inBothThemes(page, name) {
  for (const theme of ["light", "dark"]) {
    await page.evaluate((to) => document.documentElement.setAttribute("data-theme", to), theme);
    await screenshot(page, `${name}-${theme}`);
  }
}

describeOnElectron("desktop", () => {
  it("restores old pictures again, compares them, accepts one and discards the rest", async () => {
    const before = await openTestStation({ folder: releasedFolder("0.1") });
    const id = await archivedBadly(before, { snrDb: 12, pictureSeed: 2 });
    await before.pictures.add(blankPicture(8, 8), {
      kind: "imported",
      source: "file",
      timeMs: 0,
      modeName: "Imported",
    });
    await before.settings.update("receiving", { source: "off" });
    await before.close();
    const station = await desktop.start({ folder: before.folder });
    const page = await station.openStudio({ workspace: "archive" });
    await page.setViewportSize({ width: 1280, height: 720 });
    const shot = (name) => inBothThemes(page, `again-desktop-${name}`);
    const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
    const tiles = page.getByRole("listbox", { name: "Pictures" }).getByRole("option");
    await expect.poll(() => tiles.count()).toBe(3);
    expect(await button(/^Restored again/).count()).toBe(0);

    await button("More actions").click();
    await shot("menu");
    await page.getByRole("menuitem", { name: "Restore 3 pictures again" }).click();
    await page.getByText("2 pictures restored again. Left alone: 1 with no kept audio.").waitFor();
    await shot("outcome");
    await button("Compare").click();
    await button("Restored again (2)").waitFor();
    await shot("waiting");
    await tiles.first().click({ modifiers: ["ControlOrMeta"] });
    await button("Accept…").waitFor();
    await shot("selected");
    await button("Select none").click();

    await tiles.filter({ hasNotText: "N0CALL" }).click();
    const viewer = page.getByRole("dialog");
    const shown = viewer.getByRole("region", { name: "Picture" }).locator("img");
    await viewer.getByText("0.1, no neural network").waitFor();
    await shot("old");
    await page.keyboard.press("n");
    await viewer.getByText(`${RESTORATION}, with the neural network`).waitFor();
    await expect.poll(() => shown.evaluate((image) => image.complete && image.naturalWidth)).toBe(160);
    expect(await shown.getAttribute("src")).toContain("/proposal");
    await shot("new");
    await button("Accept the new").click();
    await button("Trim slant and phase").waitFor();
    await shot("accepted");
    expect(await station.api.shell.picture(id)).toMatchObject({ restoration: RESTORATION, hasProposal: false });
    await page.keyboard.press("w");
    await expect.poll(() => shown.getAttribute("src")).toContain("/downloads/");
    await expect.poll(() => shown.evaluate((image) => image.complete && image.naturalWidth)).toBe(160);
    await shot("no-network");
    await page.keyboard.press("Escape");

    await button("Restored again (1)").waitFor();
    await button("Discard all…").click();
    await shot("discard");
    await button("Discard").click();
    await page.getByText("No new rendering waits").waitFor();
    await shot("none");
    await button("All pictures").click();
    await expect.poll(() => button(/^Restored again/).count()).toBe(0);

    await tiles.first().click({ modifiers: ["ControlOrMeta"] });
    await button("More actions").click();
    await page.getByRole("menuitem", { name: "Restore 1 picture again" }).waitFor();
    await shot("selection-menu");
  });
});
