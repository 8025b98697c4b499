import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findProgram } from "../../../drivers/process/find-program.ts";
import { openTestStation, stationFolder } from "../../support/station.ts";
import { openStudio, screenshot } from "../../support/studio.ts";

const VIDEO = Buffer.from(`YUV4MPEG2 W64 H48 F25:1 Ip A1:1 Cmono\n${`FRAME\n${"x".repeat(64 * 48)}`.repeat(5)}`);

it("a remote studio cannot say which program is started", async () => {
  const station = await openTestStation();
  const change = { section: "programs", changes: { rigctld: "/opt/hamlib/bin" } };
  await expect(station.connect({ mayTransmit: false }).api.shell.changeSettings(change)).rejects.toThrow();
  expect(station.settings.get("programs").rigctld).toBe("");
  await station.api.shell.changeSettings(change);
  expect(station.settings.get("programs").rigctld).toBe("/opt/hamlib/bin");
});

it("the converter starts the ffmpeg that Settings names, from the next file on", async () => {
  const folder = stationFolder();
  const script = `#!/bin/sh\ntouch "${folder}/started"\nexec "${findProgram("ffmpeg")}" "$@"\n`;
  const { api, settings, upload } = await openTestStation({ settings: { programs: { ffmpeg: folder } } });
  const convert = async () => {
    const uploadId = await upload("grey.y4m", VIDEO);
    return api.converter.convert({ uploadId, to: "525/60", method: "blend", trueRaster: false, container: "mp4" });
  };
  await expect(convert()).rejects.toThrow(`There is no ffmpeg at ${folder}`);

  writeFileSync(join(folder, "ffmpeg-own"), script, { mode: 0o755 });
  settings.update("programs", { ffmpeg: join(folder, "ffmpeg-own") });
  expect((await convert()).name).toBe("grey-525-60.mp4");
  expect(existsSync(join(folder, "started"))).toBe(true);
});

it("Diagnostics takes a place as Explorer copies it, and shows what is found there", async () => {
  const folder = stationFolder();
  writeFileSync(join(folder, "rtl_tcp"), "", { mode: 0o755 });
  const page = await openStudio(await (await openTestStation()).serve(), { workspace: "settings?section=diagnostics" });
  const enter = async (place) => {
    await page.getByLabel("rtl_tcp").fill(place);
    await page.keyboard.press("Enter");
  };
  await enter("rtl-sdr");
  await page.getByText("Give the whole path").waitFor();
  await screenshot(page, "helper-programs-refused");
  await enter(`"${folder}"`);
  await page.getByText(join(folder, "rtl_tcp")).waitFor();
  await screenshot(page, "helper-programs");
});
