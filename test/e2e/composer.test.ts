import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import sharp from "sharp";
import { expect, it } from "vitest";
import { Receiver } from "../../core/sstv/receive/receiver.ts";
import { readWholeAudio } from "../../electron/media/audio-file.ts";
import { outgoingPicture } from "../support/composer.ts";
import { clippedParts } from "../support/screen-checks.ts";
import { startStation } from "../support/station.ts";
import { dropFile, openStudio, screenshot } from "../support/studio.ts";

const operator = { callsign: "N0CALL", name: "Søren", qth: "Киев", locator: "JN58td" };
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** The nearest primary colour at a place in the outgoing picture, such as "100" for red. */
async function colourAt(page, x, y) {
  const { width, height, rgb } = await outgoingPicture(page);
  const at = 3 * (Math.floor(y * height) * width + Math.floor(x * width));
  return [...rgb.subarray(at, at + 3)].map((level) => (level > 127 ? 1 : 0)).join("");
}

const redThenBlue = () =>
  sharp({ create: { width: 100, height: 160, channels: 3, background: "red" } }).extend({
    right: 100,
    background: "blue",
  });

const accessibilityFaults = async (page) =>
  (await new AxeBuilder({ page }).include("[role=dialog]").analyze()).violations.map(({ id, nodes }) => [
    id,
    nodes[0].html,
  ]);

it("takes a picture by drop, paste or webcam, adjusts it, and has it again after a restart", async () => {
  const station = await startStation({ settings: { operator } });
  const page = await openStudio(station.url, {
    args: ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"],
  });
  await page.getByRole("radio", { name: "Plain" }).click();

  await button(page, "Picture").click();
  await page.getByRole("tab", { name: "Webcam" }).click();
  await button(page, "Take the picture").click();
  await expect.poll(() => colourAt(page, 0.1, 0.9)).toBe("010");

  await page.evaluate(
    (base64) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([Uint8Array.fromBase64(base64)], "image.png", { type: "image/png" }));
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    (await redThenBlue().png().toBuffer()).toString("base64"),
  );
  await expect.poll(() => colourAt(page, 0.1, 0.9)).toBe("100");

  await dropFile(page, "broken.jpg", (await redThenBlue().jpeg().toBuffer()).subarray(0, 90));
  await page.getByText(/^broken\.jpg is damaged or cut short/).waitFor();
  await dropFile(page, "shack.tif", await redThenBlue().negate().tiff().toBuffer());
  await expect.poll(() => colourAt(page, 0.1, 0.9)).toBe("011");
  await button(page, "Adjust").click();
  await page.getByRole("switch", { name: "Mirror" }).click();
  await page.getByRole("switch", { name: "Invert" }).click();
  await expect.poll(() => colourAt(page, 0.1, 0.9)).toBe("001");
  await expect.poll(() => station.states.shell.settings.composing.draft.adjustments.invert).toBe(true);

  await station.stop();
  await page.goto((await startStation({ folder: station.folder })).url);
  await expect.poll(() => colourAt(page, 0.1, 0.9)).toBe("001");
  await button(page, "Use image.png").click();
  await expect.poll(() => colourAt(page, 0.1, 0.9)).toBe("100");
  await button(page, "Picture").click();
  await button(page, "shack.tif").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});

it("edits a template by hand and by keyboard, with undo, in the fonts that ship", async () => {
  const station = await startStation({ settings: { operator } });
  const page = await openStudio(station.url);
  const newest = () => station.states.composing.templates.at(-1).layers.at(-1);
  await button(page, "Edit templates").click();
  await button(page, "New template").click();
  await expect.poll(() => page.getByLabel("Template name").inputValue()).toBe("New template");
  await page.getByRole("textbox", { name: "Text", exact: true }).fill("Привет Ø é ł {myname}");
  await page.getByLabel("Font").selectOption({ label: "Lobster" });
  const loadedSubsets = () =>
    page.evaluate(
      () => [...document.fonts].filter((font) => font.family === "Lobster" && font.status === "loaded").length,
    );
  await expect.poll(loadedSubsets).toBeGreaterThanOrEqual(3);

  await button(page, "Add shape").click();
  await page.getByLabel("Shape colour").fill("#00ff00");
  await page.getByLabel("Opacity").fill("1");
  const shape = button(page, "Move Rounded box");
  await expect.poll(newest).toMatchObject({ kind: "shape", opacity: 1 });
  const [words, added] = station.states.composing.templates.at(-1).layers;
  expect(added.y >= words.y + words.height || added.y + added.height <= words.y).toBe(true);
  const { x, y, width, height } = await shape.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  const nearlyToEdge = (start, size) => 0.5 - (start - 0.004) / size;
  await page.mouse.move(
    x + nearlyToEdge(added.x, added.width) * width,
    y + nearlyToEdge(added.y, added.height) * height,
    { steps: 4 },
  );
  await page.mouse.up();
  await expect.poll(newest).toMatchObject({ x: expect.closeTo(0, 5), y: expect.closeTo(0, 5) });
  await page.keyboard.press("Control+z");
  await expect.poll(newest).toMatchObject({ x: added.x, opacity: 1 });
  await page.keyboard.press("Control+Shift+z");
  await shape.press("Shift+ArrowRight");
  await expect.poll(newest).toMatchObject({ x: expect.closeTo(0, 5), width: expect.closeTo(0.305, 5) });
  expect(await accessibilityFaults(page)).toEqual([]);
  await screenshot(page, "template-editor");

  await button(page, "Import and export").click();
  const exporting = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Export this template…" }).click();
  const exported = readFileSync(await (await exporting).path());
  await button(page, "Close").click();
  await page.keyboard.press("F1");
  await expect.poll(() => colourAt(page, 0.03, 0.25)).not.toBe("010");
  await dropFile(page, "shared.json", exported);
  await page.getByRole("radio", { name: "New template 2", checked: true }).waitFor();
  await expect.poll(() => colourAt(page, 0.03, 0.25)).toBe("010");
  expect(await clippedParts(page)).toEqual([]);
  await page.getByRole("radio", { name: "Answer" }).click();
  await button(page, "Enter their call").click();
  await page.getByLabel("Their call").and(page.locator(":focus")).waitFor();
});

it("saves a programme of keyboard frames, with repeats and pauses, as one WAV", async () => {
  const station = await startStation({ settings: { operator, composing: { exportRateHz: 12_000 } } });
  const page = await openStudio(station.url);
  await page.getByLabel("Transmit mode").selectOption("bw-8");
  await button(page, "Text only").click();
  await page.keyboard.type("{mycall} 73");
  await page.getByRole("radio", { name: "3×2" }).click();
  await page.getByText("2 frames").waitFor();

  await button(page, "More for the outgoing picture").click();
  await page.getByRole("menuitem", { name: "Slide shows…" }).click();
  await button(page, "Start one with the outgoing picture").click();
  for (const [label, value] of [
    ["Times step 1 is sent", "2"],
    ["Pause after step 1", "3"],
  ]) {
    await page.getByLabel(label).fill(value);
    await page.getByLabel(label).press("Enter");
  }
  await page.getByText("4 pictures in 0:46").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save as one WAV").click()]);

  const { samples, sampleRateHz } = await readWholeAudio(await download.path());
  const heard = [];
  const receiver = new Receiver({ sampleRateHz }, (event) => event.type === "finished" && heard.push(event.reception));
  receiver.push(samples);
  receiver.flush();
  expect(Math.round(samples.length / sampleRateHz)).toBe(46);
  expect(heard.map(({ modeId, callsign }) => `${modeId} ${callsign}`)).toEqual(Array(4).fill("bw-8 N0CALL"));
  const gaps = [1, 2].map((at) => heard[at].startSeconds - heard[at - 1].startSeconds);
  expect(gaps[1] - gaps[0]).toBeCloseTo(3, 1);
});
