import { expect, onTestFinished } from "vitest";
import { Receiver } from "../../core/sstv/receive/receiver.ts";
import { AIR_RATE_HZ, difference, overTheAir } from "../support/air.ts";
import { outgoingPicture } from "../support/composer.ts";
import { startRigctld } from "../support/hamlib.ts";
import { onEachHost } from "../support/hosts.ts";
import { startPulseAudio } from "../support/pulse-audio.ts";
import { loggedErrors } from "../support/station.ts";
import { screenshot } from "../support/studio.ts";

async function stationWithRadio(host) {
  const [pulse, rigctld] = await Promise.all([startPulseAudio(), startRigctld()]);
  onTestFinished(() => Promise.all([pulse.stop(), rigctld.stop()]));
  await rigctld.ask("F 14230000");
  await rigctld.ask("M PKTUSB 0");
  const card = { deviceName: pulse.deviceName, channel: "left" };
  const settings = {
    operator: { callsign: "N0CALL" },
    receiving: { source: "sound-card", input: card },
    radio: {
      rig: { kind: "rigctld", port: rigctld.port },
      ptt: { method: "cat" },
      output: { ...card, channel: "both" },
      leadMs: 500,
      tailMs: 500,
    },
  };
  const station = await host.start({ settings, env: pulse.env });
  await expect.poll(() => station.states.receiving.input.health).toBe("listening");
  return { pulse, rigctld, station };
}

function picturesIn(samples) {
  const found = [];
  const receiver = new Receiver(
    { sampleRateHz: AIR_RATE_HZ },
    (event) => event.type === "finished" && found.push(event.reception),
  );
  receiver.push(samples);
  receiver.flush();
  return found;
}

const levelAt = ({ width, height, rgb }, x, y) => rgb[3 * (Math.floor(y * height) * width + Math.floor(x * width))];
const isSilent = (samples) => samples.every((sample) => Math.abs(sample) < 0.001);
const PROMPTLY = { interval: 10 };

onEachHost(
  "answers a CQ in two clicks, with the whole picture and ID between key and unkey, and stops on Esc",
  async (host) => {
    const { pulse, rigctld, station } = await stationWithRadio(host);
    const page = await station.openStudio();
    const theirs = overTheAir({ fskId: "X1TEST" });
    await pulse.play(theirs.audio, AIR_RATE_HZ);

    await page.getByRole("button", { name: "Reply to X1TEST" }).click();
    await expect.poll(async () => (await outgoingPicture(page)).width).toBe(160);
    const composed = await outgoingPicture(page);
    // The inset lies at 0.53 to 0.96 across and 0.31 to 0.72 down.
    for (const share of [1 / 12, 5 / 12, 3 / 4]) {
      const inInset = levelAt(composed, 0.53 + 0.43 * share, 0.3 + 0.43 * share);
      expect(Math.abs(inInset - levelAt(theirs.picture, share, share))).toBeLessThan(12);
    }

    const recorder = await pulse.record(AIR_RATE_HZ);
    expect(await rigctld.keyed()).toBe(false);
    await page.getByRole("button", { name: /^Send \d/ }).click();
    await expect.poll(rigctld.keyed, PROMPTLY).toBe(true);
    const keyedAt = recorder.samples().length;
    const progress = page.getByRole("progressbar", { name: "Picture sent" });
    await expect.poll(async () => Number(await progress.getAttribute("aria-valuenow"))).toBeGreaterThan(20);
    await screenshot(page, "reply-on-air");
    await expect.poll(rigctld.keyed, PROMPTLY).toBe(false);
    const unkeyedAt = recorder.samples().length;
    await expect.poll(() => recorder.samples().length).toBeGreaterThan(unkeyedAt + AIR_RATE_HZ / 2);
    const samples = await recorder.stop();

    expect(isSilent(samples.subarray(0, keyedAt)) && isSilent(samples.subarray(unkeyedAt))).toBe(true);
    const heard = picturesIn(samples.subarray(keyedAt, unkeyedAt));
    expect(heard).toMatchObject([{ modeId: "bw-8", startedBy: "header", complete: true, callsign: "N0CALL" }]);
    expect(difference(heard[0].quick.picture, composed)).toBeLessThan(14);
    await expect
      .poll(async () => (await station.api.shell.recentPictures(1))[0])
      .toMatchObject({ kind: "sent", callsign: "X1TEST" });

    await expect.poll(() => page.getByRole("button", { name: /^Send \d/ }).isEnabled()).toBe(true);
    await page.keyboard.press("Control+Enter");
    await expect.poll(rigctld.keyed, PROMPTLY).toBe(true);
    await page.keyboard.press("Escape");
    await expect.poll(rigctld.keyed, { ...PROMPTLY, timeout: 5000 }).toBe(false);

    await page.getByLabel("Their call").press("Enter");
    await page.getByText("X1TEST is in the log, on 20m.").waitFor();
    await page.evaluate(() => location.assign("#/settings?section=radio"));
    await page.getByRole("button", { name: "Use the last one sent" }).click();
    await page.getByRole("img", { name: "The beacon's picture" }).waitFor();
    await page.reload();
    await page.getByRole("img", { name: "The beacon's picture" }).waitFor();
    expect(loggedErrors(station.folder)).toEqual([]);
  },
);
