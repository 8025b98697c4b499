import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { programPath } from "../../drivers/process/child.ts";
import { onEachHost } from "../support/hosts.ts";
import { scratchFolder } from "../support/station.ts";
import { forgiveFaults } from "../support/studio.ts";

onEachHost("shows an error that nothing in the page caught, and `doctor` lists it", async (host) => {
  const station = await host.start({ folder: scratchFolder() });
  const page = await station.openStudio();
  await page.evaluate(() => {
    setTimeout(() => null.tune());
    Promise.reject(new Error("A promise was broken"));
  });
  await page.getByRole("alert").getByText("A promise was broken").waitFor();
  await page.getByRole("alert").getByText("reading 'tune'").waitFor();
  expect(forgiveFaults(page)).toContainEqual(expect.stringContaining("reading 'tune'"));

  const doctor = [programPath("afterglow.js"), "doctor", "--data", station.folder];
  await expect
    .poll(() => String(spawnSync(process.execPath, doctor).stdout))
    .toMatch(/studio met a fault: TypeError.*'tune'/);
});
