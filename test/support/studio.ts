import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { launchChromium } from "./chromium.ts";

/** Opens the studio in Chromium. The test fails if the page throws or breaks its content security policy. */
export async function openStudio(url, { workspace = "studio", width = 1280, height = 720, args } = {}) {
  const browser = await launchChromium(args);
  const context = await browser.newContext({ viewport: { width, height } });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${url}#/${workspace}`);
  await page.getByRole("navigation", { name: "Workspaces" }).waitFor();
  return page;
}

/** Saves a screenshot if SCREENSHOTS names a folder. */
export async function screenshot(page, name) {
  if (!process.env.SCREENSHOTS) return;
  await page.locator("main > :not(h1)").first().waitFor();
  await page.waitForTimeout(400);
  await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

/** Drops a file on the window: a path, or a name and its bytes. */
export async function dropFile(page, path, bytes = readFileSync(path)) {
  const file = { name: basename(path), base64: Buffer.from(bytes).toString("base64") };
  await page.evaluate(({ name, base64 }) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.fromBase64(base64)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, file);
}
