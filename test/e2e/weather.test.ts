import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { describe, expect, it, onTestFinished } from "vitest";
import { wavBytes } from "../../electron/media/wav-writer.ts";
import { aptPicture, onSubcarrier, scan } from "../core/weather/support/analogue-signals.ts";
import { broadcast, FAX_RATE_HZ, overShortWave, weatherChart } from "../core/weather/support/fax-mishaps.ts";
import { asCu8, codeBits, imagePackets, modulate, scene, vcdus } from "../core/weather/support/lrpt-signals.ts";
import { sigmfMeta } from "../electron/media/iq-files.ts";
import { startRigctld } from "../support/hamlib.ts";
import { onEachHost } from "../support/hosts.ts";
import { mockRtlTcp } from "../support/mock-rtl-tcp.ts";
import { openTestStation, scratchFolder } from "../support/station.ts";
import { dropFile, dropFiles, openStudio, screenshot } from "../support/studio.ts";

const METEOR = {
  OBJECT_NAME: "METEOR-M2 3",
  NORAD_CAT_ID: 57166,
  EPOCH: "2024-06-30T09:20:00",
  MEAN_MOTION: 14.24,
  ECCENTRICITY: 0.0004,
  INCLINATION: 98.7,
  RA_OF_ASC_NODE: 240,
  ARG_OF_PERICENTER: 0,
  MEAN_ANOMALY: 0,
  BSTAR: 0,
};
const frames = vcdus(imagePackets(scene, 3));
const violations = async (page) =>
  (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations.map(({ id }) => id);

describe("the Weather workspace", () => {
  onEachHost("decodes dropped I/Q, maps it, and exports the map with its world file", async (host) => {
    const station = await host.start();
    await station.api.passes.importElements({ text: JSON.stringify([METEOR]) });
    const page = await station.openStudio({ workspace: "weather" });
    await page.getByRole("row", { name: /NOAA APT Old recordings only/ }).waitFor();
    await screenshot(page, "weather-empty");

    const iq = [...modulate(codeBits([frames[0], ...frames]), { rateHz: 150_000, ebN0Db: 10 })].map(asCu8);
    await dropFile(page, "2024-06-30_10-00-03_meteor_m2-3.cu8", Buffer.concat(iq));
    await page.getByLabel("Samples a second").fill("150k");
    await page.getByRole("button", { name: "Decode" }).click();
    await page.getByRole("heading", { name: "Meteor-M N2-3" }).waitFor();
    await page.getByLabel("Channel").selectOption({ label: "Channel 3, 1.6 µm" });
    await page.getByRole("tab", { name: "Map" }).click();
    await page.getByRole("img", { name: /Channel 3.*mapped/ }).waitFor();
    expect(await violations(page)).toEqual([]);

    await page.getByRole("button", { name: "Save" }).click();
    const folder = scratchFolder();
    const withWorldFile = () => page.getByRole("menuitem", { name: "Save as PNG with a world file" }).click();
    await station.saveFile(page, withWorldFile, join(folder, "map.png"));
    await expect.poll(() => existsSync(join(folder, "map.pgw"))).toBe(true);
    const [, , , down, , north] = readFileSync(join(folder, "map.pgw"), "utf8").split("\n").map(Number);
    expect(down).toBeLessThan(0);
    // Forty minutes after the ascending node, it is a little north of 36°.
    expect(Math.abs(north - 39)).toBeLessThan(4);

    await page.getByRole("button", { name: "Save" }).click();
    await page.getByRole("menuitem", { name: "Keep this view in the archive" }).click();
    await expect
      .poll(() => station.api.shell.recentPictures(1))
      .toMatchObject([{ modeName: "Meteor-M LRPT: Channel 3, 1.6 µm, mapped" }]);

    await dropFile(page, "unnamed.vcdu", Buffer.concat(frames));
    await page.getByRole("heading", { name: "Meteor-M LRPT" }).waitFor();
    await page.getByRole("tab", { name: "Map" }).click();
    await page.getByText("Give the satellite and the time").waitFor();
    await page.getByLabel("First line, UTC").fill("29.6.2024");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "2024-06-29 10:00" }).waitFor();
    await page.getByRole("radio", { name: "Moscow time" }).click();
    await page.getByRole("button", { name: "2024-06-29 07:00" }).waitFor();
    await page.getByRole("button", { name: "Place it by hand" }).click();
    await page.getByRole("img", { name: /mapped/ }).waitFor();
  });

  it("opens a SigMF pair, saves every channel, and says what is wrong with a fax", async () => {
    const page = await openStudio(await (await openTestStation()).serve(), { workspace: "weather" });
    const saved = [];
    page.on("download", (download) => saved.push(download.suggestedFilename()));
    const iq = [...modulate(codeBits([frames[0], ...frames]), { rateHz: 250_000, ebN0Db: 10 })].map(asCu8);
    await dropFiles(page, { "pass.sigmf-meta": Buffer.from(sigmfMeta("cu8")), "pass.sigmf-data": Buffer.concat(iq) });
    await page.getByText("2026-02-14 18:38:40").waitFor();
    await page.getByRole("button", { name: "Save" }).click();
    await screenshot(page, "weather-every-channel");
    await page.getByRole("menuitem", { name: "Save as PNG with every channel" }).click();
    await expect
      .poll(() => saved.map((name) => name.split("_").at(-1)).sort())
      .toEqual(["channel-1.png", "channel-2.png", "channel-3.png", "colour-221.png"]);

    const path = { wrongSideband: true, missedSeconds: 28, carrier: { hz: 1200, relativeDb: 3 } };
    const audio = overShortWave(broadcast(weatherChart(100)), path);
    await dropFile(page, "chart.wav", Buffer.concat([...wavBytes([audio], audio.length, FAX_RATE_HZ)]));
    await page.getByText("A steady carrier sat at 1200 Hz").waitFor();
    await page.getByRole("tab", { name: "Receive" }).click();
    await screenshot(page, "weather-mishap-button");
    await page.getByRole("button", { name: "Wrong sideband" }).click();
    await page.getByText("switch to USB and tune 3.80 kHz lower").waitFor();
    await screenshot(page, "weather-mishaps");
    expect(await violations(page)).toEqual([]);
  });

  it("tunes the rig to a fax station that the operator has added to the list", async () => {
    const rig = await startRigctld();
    onTestFinished(rig.stop);
    await rig.ask("F 7171000");
    await rig.ask("M LSB 0");
    const station = await openTestStation({ settings: { radio: { rig: { kind: "rigctld", port: rig.port } } } });
    const page = await openStudio(await station.serve(), { workspace: "weather" });
    await page.getByRole("button", { name: "Dongle settings" }).click();
    await page.getByLabel("Stations", { exact: true }).fill("Boston: 4235\nExample: 3855 kHz; 13882,5 kHz");
    await page.getByRole("navigation", { name: "Workspaces" }).getByText("Weather").click();
    await page.getByLabel("Fax station").selectOption({ label: "Example, 13882.5 kHz" });
    await page.getByRole("button", { name: "Tune the rig" }).click();
    await page.getByText("Dial 13880.6 kHz, USB. The rig is there.").waitFor();
    await expect
      .poll(async () => [await rig.ask("f"), (await rig.ask("m", 2)).split("\n")[0]])
      .toEqual(["13880600", "USB"]);
    await screenshot(page, "weather-fax-tuned");
  });

  it("scrolls an arriving picture, holds it, and shows the dongle's lock", async () => {
    const dongle = await mockRtlTcp();
    const station = await openTestStation({ settings: { weather: dongle.address } });
    const page = await openStudio(await station.serve(), { workspace: "weather" });
    const lines = async () => Number.parseInt(await page.getByText(/ at 120\/min/).innerText(), 10);
    const audio = onSubcarrier(scan(aptPicture(90), 120), 11_025);
    const input = station.openInput(11_025);
    await page.getByRole("tab", { name: "Picture" }).click();
    input.push(audio.subarray(0, 15 * 11_025));
    await expect.poll(lines).toBeGreaterThan(20);
    await page.getByRole("radio", { name: "Map" }).click();
    await page.getByRole("button", { name: "Follow the newest line" }).waitFor();
    await page.getByRole("tab", { name: "Picture" }).click();

    await page.keyboard.press("h");
    await page.getByText("Held").waitFor();
    input.push(audio.subarray(15 * 11_025));
    await expect.poll(async () => (await station.api.weather.livePixels()).raster.height).toBeGreaterThan(80);
    expect(await lines()).toBeLessThan(31);
    await page.keyboard.press("h");
    await expect.poll(lines).toBeGreaterThan(80);
    await page.getByRole("radio", { name: "256×256" }).click();
    await page.getByRole("img", { name: /256 by 256 in 64 greys/ }).waitFor();
    await input.close();
    await expect.poll(lines).toBe(90);

    await page.getByRole("tab", { name: "Receive" }).click();
    await page.getByRole("button", { name: "Start the dongle" }).click();
    await expect.poll(() => dongle.commands).toContainEqual([1, 137_650_000]);
    const signal = [...modulate(codeBits(frames), { rateHz: 1_024_000, ebN0Db: 9, offsetHz: () => 251_000 })].slice(
      0,
      120,
    );
    // The mock must keep sending, or the station takes the dongle for dead.
    await expect.poll(() => dongle.play(signal).then(() => page.getByText("Frames locked").isVisible())).toBe(true);
    expect(await violations(page)).toEqual([]);
  });
});
