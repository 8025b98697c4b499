import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { DEFAULT_CAPTURE } from "../../core/camera/camera-settings.ts";
import { sceneVideo } from "../../core/converter/video/scene.ts";
import { y4mFrame, y4mHeader } from "../../core/converter/video/y4m.ts";
import { wavBytes } from "../../electron/media/wav-writer.ts";
import { format625 } from "../core/converter/video.ts";
import { AIR_RATE_HZ, overTheAir } from "../support/air.ts";
import { onEachHost } from "../support/hosts.ts";
import { loggedErrors, scratchFolder } from "../support/station.ts";
import { dropFile, screenshot, watchForFaults } from "../support/studio.ts";

/** The mean of each channel on a canvas, and how many reds it has. */
const inspect = (canvas) =>
  canvas.evaluate((element) => {
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    const channel = (index) => data.filter((_, at) => at % 4 === index);
    const [red, green, blue] = [0, 1, 2].map((index) => (4 * channel(index).reduce((a, b) => a + b, 0)) / data.length);
    return { red, green, blue, width: element.width, reds: new Set(channel(0)).size };
  });

onEachHost(
  "converts a dropped film, plays it to the camera, and shows a recording on the monitor in a second window",
  async (host) => {
    const station = await host.start();
    const page = await station.openStudio();
    const format = format625({ width: 96 });
    const film = Buffer.concat([
      y4mHeader(format),
      ...Array.from(sceneVideo(format, 3, { pan: true, ball: true }), y4mFrame),
    ]);

    await dropFile(page, "film.y4m", film);
    await page.getByRole("img", { name: "Motion" }).waitFor();
    await page.getByLabel("Fields a second").fill("59,94");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Convert the whole file" }).click();
    const saved = join(scratchFolder(), "converted.y4m");
    await station.saveFile(page, () => page.getByRole("menuitem", { name: "To Y4M" }).click(), saved);
    expect(readFileSync(saved, "latin1")).toMatch(/^YUV4MPEG2 W96 H480 F30000:1001 It/);
    await page.getByRole("region", { name: "Motion" }).getByRole("button", { name: "Put in the archive" }).click();
    await expect
      .poll(() => station.api.shell.recentPictures(1))
      .toMatchObject([{ kind: "converted", modeName: "Motion" }]);

    await page.getByLabel("Tool", { exact: true }).selectOption("camera");
    await page.getByText("The camera is off").waitFor();
    await dropFile(page, "film.y4m", film);
    await page.getByRole("img", { name: "The picture to send" }).waitFor();
    await page.getByRole("button", { name: "Stop the camera" }).click();

    await page.getByLabel("Tool", { exact: true }).selectOption("monitor");
    await page.getByText("Waiting for a picture").waitFor();
    await page.getByRole("radio", { name: "Scan converter" }).click();
    await page.getByRole("radio", { name: "Scan converter", checked: true }).waitFor();
    await page.getByLabel("Memory").selectOption("128x128x16");
    const [second] = await Promise.all([
      page.waitForEvent("popup"),
      page.getByRole("button", { name: /second display/ }).click(),
    ]);
    const screen = second.getByRole("img", { name: "Monitor" });
    await screen.waitFor();
    await watchForFaults(second);
    const { audio } = overTheAir();
    await dropFile(page, "over.wav", Buffer.concat([...wavBytes([audio], audio.length, AIR_RATE_HZ)]));
    await expect.poll(async () => (await inspect(screen)).red).toBeGreaterThan(90);
    const { width, reds, red, blue } = await inspect(screen);
    expect([width, reds <= 16, red]).toEqual([128, true, blue]);
    await screenshot(second, "monitor-window");

    await station.api.converter.freeze(true);
    await second.getByText("FROZEN").waitFor();
  },
);

onEachHost("works the still tools on received frames, and the others on their own scenes", async (host) => {
  const capture = { ...DEFAULT_CAPTURE, framesBefore: 1, framesAfter: 1 };
  const station = await host.start({ settings: { converter: { capture } } });
  const page = await station.openStudio();
  const frames = [1, 2, 3].flatMap((pictureSeed) => [...overTheAir({ modeId: "classic-128", pictureSeed }).audio]);
  await dropFile(
    page,
    "frames.wav",
    Buffer.concat([...wavBytes([Float32Array.from(frames)], frames.length, AIR_RATE_HZ)]),
  );
  await page.getByText("3 pictures from frames.wav").waitFor();
  await page.getByRole("navigation", { name: "Workspaces" }).getByText("Converter").click();
  const open = (label) => page.getByLabel("Tool", { exact: true }).selectOption({ label });
  const picture = (name) => page.getByRole("img", { name, exact: true });
  const hasDetail = (name) => expect.poll(async () => (await inspect(picture(name))).reds).toBeGreaterThan(20);

  await page.getByRole("button", { name: "Try a sample: Three shots" }).click();
  await expect.poll(async () => (await inspect(picture("Combined"))).width).toBe(640);
  await page.getByRole("button", { name: "Take the last three frames received" }).click();
  await expect.poll(async () => (await inspect(picture("Combined"))).width).toBe(128);
  await hasDetail("Combined");
  const { red, blue } = await inspect(picture("Combined"));
  expect(red).not.toBe(blue);

  await open("Frame store");
  await hasDetail("Read back");
  await page.getByRole("button", { name: "Test scene" }).click();
  await page.getByRole("menuitem", { name: "Newest in the archive" }).click();
  await expect.poll(async () => (await inspect(picture("Written"))).width).toBe(128);

  await open("W9NTP colour");
  await hasDetail("On a colour receiver");
  await open("Colour wheel");
  await expect.poll(async () => (await inspect(page.locator("main canvas").last())).reds).toBeGreaterThan(20);
  await open("Planner");
  const plan = page.getByRole("region", { name: "Resolution against frame rate" });
  const before = await plan.textContent();
  await page.getByLabel("Start from").selectOption("phase-1-ram");
  await expect.poll(() => plan.textContent()).not.toBe(before);
  const sample = (label) => open(label).then(() => page.getByRole("button", { name: "Try a sample" }).click());
  await sample("Monitor");
  await page.getByText("Waiting for a picture").waitFor({ state: "detached" });
  await sample("Bursts");
  await page.getByText(/the sharpest$/).waitFor();
  expect(loggedErrors(station.folder)).toEqual([]);
});
