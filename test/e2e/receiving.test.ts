import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { RECORDING_RATE_HZ } from "../../core/sstv/receive/reception.ts";
import { encodeFlac } from "../../electron/media/flac.ts";
import { fromPng } from "../../electron/store/picture-png.ts";
import { AIR_RATE_HZ, difference, overTheAir } from "../support/air.ts";
import { onEachHost } from "../support/hosts.ts";
import { childPid } from "../support/processes.ts";
import { startPulseAudio } from "../support/pulse-audio.ts";
import { loggedErrors, startStation } from "../support/station.ts";
import { dropFile, openStudio, screenshot } from "../support/studio.ts";

async function stationOnTheAir(host) {
  const pulse = await startPulseAudio();
  onTestFinished(() => pulse.stop());
  const receiving = { source: "sound-card", input: { deviceName: "pulse", channel: "left" } };
  const station = await host.start({ settings: { receiving }, env: pulse.env });
  await expect.poll(() => station.states.receiving.input.health).toBe("listening");
  return { pulse, station };
}

const pixelsOnDisk = ({ folder }, { file }) => fromPng(readFileSync(join(folder, file)));

/** The share of the incoming picture's rows that are not black. */
const paintedShare = (page) =>
  page.getByRole("img", { name: "Incoming picture" }).evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(canvas.width >> 1, 0, 1, canvas.height);
    return data.filter((level, at) => at % 4 === 1 && level > 10).length / canvas.height;
  });

/** Whether an instrument shows any of the amber that a strong signal is drawn in. */
const showsSignal = (page, name) =>
  page
    .getByRole("img", { name })
    .locator("canvas")
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.some((red, at) => at % 4 === 0 && red > 220 && data[at + 2] < 100);
    });

onEachHost(
  "paints a picture from the sound card line by line, and has it in the archive after a restart",
  async (host) => {
    const { pulse, station } = await stationOnTheAir(host);
    const page = await station.openStudio();
    const { picture, audio } = overTheAir({ fskId: "N0CALL", offsetHz: 60 });

    const playing = pulse.play(audio, AIR_RATE_HZ);
    await expect.poll(() => paintedShare(page)).toSatisfy((share) => share > 0.05 && share < 0.95);
    await expect
      .poll(() => Promise.all([/^Waterfall/, /^Waveform/].map((name) => showsSignal(page, name))))
      .toEqual([true, true]);
    await page.getByText(/^\+(5|6)\d Hz$/).waitFor();
    await page
      .getByRole("region", { name: "Recent pictures" })
      .getByRole("button", { name: /N0CALL/ })
      .waitFor();
    await playing;
    await station.stop();

    const restarted = await host.start({ folder: station.folder, env: pulse.env });
    await (await restarted.openStudio({ workspace: "archive" }))
      .getByRole("listbox", { name: "Pictures" })
      .getByRole("option", { name: /N0CALL/ })
      .waitFor();
    const stored = await restarted.api.shell.recentPictures(10);
    expect(stored).toMatchObject([{ modeId: "bw-8", source: "radio", complete: true, hasAudio: true }]);
    expect(difference(await pixelsOnDisk(station, stored[0]), picture)).toBeLessThan(8);
    expect(loggedErrors(station.folder)).toEqual([]);
  },
);

onEachHost("gets the whole picture, once, when the core is killed in the middle of it", async (host) => {
  const { pulse, station } = await stationOnTheAir(host);
  const { picture, audio } = overTheAir();

  const playing = pulse.play(audio, AIR_RATE_HZ);
  await expect.poll(() => station.eventsOf("receiving", "rows").some(({ firstRow }) => firstRow > 40)).toBe(true);
  expect(station.states.receiving.live.arriving).toBe(true);
  process.kill(childPid(station.pid, "core.process"), "SIGKILL");
  await playing;

  await expect.poll(() => station.states.receiving.live?.pictureId).toBeTruthy();
  const stored = await station.api.shell.recentPictures(10);
  expect(stored).toMatchObject([{ modeId: "bw-8", complete: true }]);
  expect(difference(await pixelsOnDisk(station, stored[0]), picture)).toBeLessThan(8);
  const { recentErrors } = await station.api.shell.diagnose();
  expect(recentErrors).toMatchObject([{ text: expect.stringContaining("The core process died") }]);
});

onEachHost("says when the sound card is lost, and finds it again by name", async (host) => {
  const { pulse, station } = await stationOnTheAir(host);
  await pulse.unplug();
  await expect.poll(() => station.states.receiving.input.problem).toMatch(/"pulse" is not connected/);
  await pulse.plugIn();
  await expect.poll(() => station.states.receiving.input).toMatchObject({ health: "listening", name: "pulse" });
});

onEachHost("decodes a dropped recording, and explains a file that is not one", async (host) => {
  const station = await host.start();
  const page = await station.openStudio();
  await screenshot(page, "studio-empty");

  await dropFile(page, "<b>minutes.docx", Buffer.from("PK\x03\x04 and so on, for a while"));
  await page
    .getByRole("alert")
    .getByText(/^<b>minutes\.docx /)
    .waitFor();

  const { audio } = overTheAir({ modeId: "robot-36", snrDb: 8, fskId: "X1TEST" });
  await dropFile(page, "gqrx_20240131_183000_14230000.flac", await encodeFlac(audio, RECORDING_RATE_HZ));
  await page.getByText("1 picture from gqrx").waitFor();
  await page.getByRole("img", { name: "Received in Robot 36" }).waitFor();
  await expect.poll(() => page.getByLabel("Their call").inputValue()).toBe("X1TEST");
  await screenshot(page, "studio-dropped");
  const [stored] = await station.api.shell.recentPictures(10);
  expect(stored).toMatchObject({ source: "file", frequencyHz: 14_230_000 });
  expect(new Date(stored.timeMs).toISOString()).toMatch(/^2024-01-31T18:30:0/);

  const report = page.getByLabel("RSV sent");
  const measured = await report.inputValue();
  expect(measured).not.toBe("595");
  await page.getByLabel("Their call").fill("X2OTHER");
  await expect.poll(() => report.inputValue()).toBe("595");
  await page.getByLabel("Their call").fill("X1TEST");
  await expect.poll(() => report.inputValue()).toBe(measured);
});

it("sums up several recordings that are opened together, and dates no picture in the future", async () => {
  const station = await startStation();
  const page = await openStudio(station.url);
  const { audio } = overTheAir({ modeId: "bw-8" });
  const silence = new Float32Array(300 * RECORDING_RATE_HZ);
  const files = Object.entries({ a: audio, late: Float32Array.from([...silence, ...audio]), silent: silence });
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open a recording" }).first().click();
  await (await choosing).setFiles(
    await Array.fromAsync(files, async ([name, samples]) => ({
      name: `${name}.flac`,
      mimeType: "audio/flac",
      buffer: Buffer.from(await encodeFlac(samples, RECORDING_RATE_HZ)),
    })),
  );
  await page.getByText("2 pictures from 2 recordings.").waitFor();
  await page.getByText("No picture was found in silent.flac.").waitFor();
  for (const { timeMs } of await station.api.shell.recentPictures(10)) expect(timeMs).toBeLessThan(Date.now());
});
