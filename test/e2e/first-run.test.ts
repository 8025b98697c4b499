import { expect } from "vitest";
import { onEachHost } from "../support/hosts.ts";
import { loggedErrors, scratchFolder } from "../support/station.ts";
import { screenshot } from "../support/studio.ts";

onEachHost("paints a labelled, simulated picture at once, and leads through the guide", async (host) => {
  const station = await host.start({ folder: scratchFolder() });
  const page = await station.openStudio();
  await page.getByText(/Line [1-9]\d+ of 240/).waitFor();
  await page.getByRole("region", { name: "Receive" }).getByText("Simulated", { exact: true }).waitFor();
  await screenshot(page, "first-run");

  if (host.name === "desktop") await page.getByRole("img", { name: "Received in Robot 36" }).waitFor();

  await page.getByRole("button", { name: "Set up my station" }).click();
  const guide = page.getByRole("dialog");
  await guide.getByLabel("Callsign").fill("no call");
  await guide.getByRole("button", { name: "Next" }).click();
  await page
    .getByRole("region", { name: "Notices" })
    .getByText(/A callsign has letters/)
    .waitFor();
  await guide.getByRole("button", { name: "Back" }).click();
  await guide.getByLabel("Callsign").fill("n0call");
  await guide.getByRole("button", { name: "Next" }).click();
  await guide.getByRole("tab", { name: "Sound card" }).click();
  await guide.getByText("A good level.").waitFor();
  await screenshot(page, "guide");
  await guide.getByLabel("Listen to").selectOption("Nothing");
  await guide.getByRole("tab").last().click();
  await guide.getByRole("button", { name: "Finish" }).click();

  await page.getByText("Welcome to Afterglow").waitFor({ state: "detached" });
  await expect
    .poll(() => station.states.shell.settings)
    .toMatchObject({
      shell: { guideSeen: true },
      operator: { callsign: "N0CALL" },
      receiving: { source: "off" },
    });

  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Keyboard shortcuts" }).getByText("Stop transmitting").waitFor();
  await screenshot(page, "shortcuts");
  expect(loggedErrors(station.folder)).toEqual([]);
});
