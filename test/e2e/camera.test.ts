import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readBurst } from "../../core/camera/burst/read-stream.ts";
import { AIR_RATE_HZ, difference } from "../support/air.ts";
import { onEachHost } from "../support/hosts.ts";
import { receptionsIn, startSoundServer } from "../support/on-air.ts";
import { screenshot } from "../support/studio.ts";

async function pictureOn(canvas) {
  const { width, height, rgba } = await canvas.evaluate((element) => {
    const { width, height, data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    return { width, height, rgba: [...data] };
  });
  return { width, height, rgb: Uint8Array.from(rgba.filter((_, at) => at % 4 < 3)) };
}

onEachHost("takes a webcam through a subframe, a triggered burst and a grab to a frame that decodes", async (host) => {
  const pulse = await startSoundServer();
  const station = await host.start({ settings: { operator: { callsign: "N0CALL" } }, env: pulse.env });
  const page = await station.openStudio({ workspace: "converter?tool=camera" });
  const enter = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  await screenshot(page, "camera-off");
  expect(await page.getByLabel("Frames before").count()).toBe(0);
  await page.getByLabel("Mode", { exact: true }).selectOption("classic-128");
  await page.getByRole("button", { name: "Start the webcam" }).click();
  const viewfinder = await page.getByRole("img", { name: "Viewfinder" }).boundingBox();

  const at = (x, y) => [viewfinder.x + (viewfinder.width * x) / 640, viewfinder.y + (viewfinder.height * y) / 480];
  await page.mouse.move(...at(160, 80));
  await page.mouse.down();
  await page.mouse.move(...at(480, 400), { steps: 3 });
  await page.mouse.up();
  await page.getByText("320×320").waitFor();
  await enter("Frames before", "4");
  await page.getByText("4 of 4 frames held").waitFor();
  await enter("Frames after", "3");
  await page.getByText("2.5 MB").waitFor();
  await page.getByText("4 of 4 frames held").waitFor();
  await page.keyboard.press("Alt+B");
  await page.getByRole("button", { name: "Review 1" }).waitFor();

  const { burst } = readBurst(
    readFileSync(join(station.folder, "bursts", station.states.converter.bursts[0].name)),
    "burst",
  );
  expect(burst.readout).toMatchObject({ sensor: { width: 640, height: 480 }, subframe: { width: 320, height: 320 } });
  expect(burst.frames.map(({ x, y, marks }) => [x, y, marks])).toEqual(
    [0, 0, 0, 0, 1, 0, 0, 0].map((marks) => [160, 80, marks]),
  );

  await page.getByRole("button", { name: "Grab" }).click();
  await page.getByRole("heading", { name: "Grabbed frame" }).waitFor();
  await screenshot(page, "camera");
  await page.getByRole("button", { name: "Stop the camera" }).click();
  const grabbed = await pictureOn(page.getByRole("img", { name: "The picture to send" }));
  const recorder = await pulse.record(AIR_RATE_HZ);
  await page.getByRole("button", { name: "Send the frame" }).click();
  await expect.poll(() => station.states.radio.transmission.phase).toBe("sending");
  await expect.poll(() => station.states.radio.transmission.phase).toBe("idle");

  const heard = receptionsIn(await recorder.stop(), AIR_RATE_HZ);
  expect(heard).toMatchObject([{ modeId: "classic-128", complete: true }]);
  expect(difference(heard[0].quick.picture, grabbed)).toBeLessThan(4);
  expect(Math.max(...grabbed.rgb) - Math.min(...grabbed.rgb)).toBeGreaterThan(30);

  await page.getByLabel("Tool", { exact: true }).selectOption("bursts");
  await page.getByText(/of 8, the sharpest/).waitFor();
  await page.getByLabel("Frame of the burst").fill("4");
  await page.getByText("0.000 s").waitFor();
  await screenshot(page, "bursts");
});
