import sharp from "sharp";
import { expect, onTestFinished } from "vitest";
import { STARTER_TEMPLATES } from "../../core/compose/starter-templates.ts";
import { Receiver } from "../../core/sstv/receive/receiver.ts";
import { AIR_RATE_HZ, difference, overTheAir } from "../support/air.ts";
import { drawCard } from "../support/cards.ts";
import { outgoingPicture } from "../support/composer.ts";
import { startRigctld } from "../support/hamlib.ts";
import { onEachHost } from "../support/hosts.ts";
import { startPulseAudio } from "../support/pulse-audio.ts";
import { loggedErrors } from "../support/station.ts";
import { screenshot } from "../support/studio.ts";

const THEM = "DL5XYZ";

async function stationWithRadio(host) {
  const [pulse, rigctld] = await Promise.all([startPulseAudio(), startRigctld()]);
  onTestFinished(() => Promise.all([pulse.stop(), rigctld.stop()]));
  await rigctld.ask("F 14230000");
  await rigctld.ask("M PKTUSB 0");
  const card = { deviceName: pulse.deviceName, channel: "left" };
  const settings = {
    operator: { callsign: "N0CALL" },
    reading: { readNew: true },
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

/** A lettered picture with no FSK ID, on a ground that is dark at the left and lighter at the right. */
async function lettered(says) {
  const backdrop = '<rect width="320" height="256" fill="#111"/><rect x="160" width="160" height="256" fill="#666"/>';
  const { svg } = drawCard(1, undefined, { from: THEM, colour: "#fff", backdrop, ...says });
  const size = { width: 160, height: 120 };
  const rgb = await sharp(Buffer.from(svg))
    .resize({ ...size, fit: "fill" })
    .removeAlpha()
    .raw()
    .toBuffer();
  return overTheAir({ picture: { ...size, rgb: new Uint8Array(rgb) }, tailSeconds: 3 });
}

const levelAt = ({ width, height, rgb }, x, y) => rgb[3 * (Math.floor(y * height) * width + Math.floor(x * width))];
const whiteAcross = (picture, y) =>
  Array.from({ length: 100 }, (_, x) => levelAt(picture, x / 100, y)).filter((level) => level > 240).length;
const isSilent = (samples) => samples.every((sample) => Math.abs(sample) < 0.001);
const PROMPTLY = { interval: 10 };

onEachHost(
  "works a contact by keyboard, from a CQ with no FSK ID to the log, with the whole picture and ID between key and unkey",
  async (host) => {
    const { pulse, rigctld, station } = await stationWithRadio(host);
    const page = await station.openStudio();
    const key = (keys) => page.keyboard.press(keys);
    const textIn = (label) => () => page.getByLabel(label).inputValue();
    const cq = await lettered({ layout: "cq" });
    const playing = pulse.play(cq.audio, AIR_RATE_HZ);

    // The one key to prepare is pressed before the picture has been filed, let alone read.
    await page.getByRole("button", { name: "Reply to this one" }).waitFor();
    await key("Alt+R");
    await key("Alt+T");
    await page.keyboard.type("Hi {wx}");
    await playing;
    await expect.poll(textIn("Their call")).toBe(THEM);
    await page.getByText("Read from their picture: check it").waitFor();
    await key("Control+Enter");
    await page.getByRole("alert").getByText("{wx} is not a macro").waitFor();
    for (const _ of "{wx}") await key("Backspace");
    await page.keyboard.type("from the coast");
    // The inset lies at 0.69 to 0.96 across and 0.68 to 0.95 down.
    const inInset = async (x) => levelAt(await outgoingPicture(page), 0.69 + 0.27 * x, 0.68 + 0.27 * 0.45);
    for (const x of [0.25, 0.75]) expect(Math.abs((await inInset(x)) - levelAt(cq.picture, x, 0.45))).toBeLessThan(12);
    await expect.poll(async () => whiteAcross(await outgoingPicture(page), 0.6)).toBeGreaterThan(10);
    await screenshot(page, "reply-as-read");
    const composed = await outgoingPicture(page);

    const recorder = await pulse.record(AIR_RATE_HZ);
    expect(await rigctld.keyed()).toBe(false);
    await key("Control+Enter");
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
      .toMatchObject({ kind: "sent", callsign: THEM });

    await expect.poll(textIn("Write on this picture")).toBe("");
    expect(station.states.composing.templates).toEqual(STARTER_TEMPLATES);
    const reportSent = await textIn("RSV sent")();
    expect(await textIn("RSV rcvd")()).toBe("");

    await key("Alt+5");
    const answering = pulse.play(
      (await lettered({ layout: "stacked", to: "N0CALL", report: "575" })).audio,
      AIR_RATE_HZ,
    );
    await page.getByRole("link", { name: /^Receiving: B\/W 8/ }).waitFor();
    await answering;
    await page.getByRole("link", { name: `New picture: ${THEM}` }).waitFor();
    await key("Alt+1");
    await expect.poll(textIn("RSV rcvd")).toBe("575");

    await key("F4");
    await key("Alt+T");
    await key("ArrowUp");
    await expect.poll(textIn("Write on this picture")).toBe("Hi from the coast");
    // Long enough to be stopped on a busy machine.
    await page.getByLabel("Transmit mode").press("Home");
    await expect.poll(textIn("Transmit mode")).not.toBe("bw-8");
    await key("Control+Enter");
    await expect.poll(rigctld.keyed, PROMPTLY).toBe(true);
    await page.getByRole("button", { name: "Picture", exact: true }).press("Enter");
    await page.getByRole("dialog").waitFor();
    await key("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await page.getByText("Still on the air").waitFor();
    expect(await rigctld.keyed()).toBe(true);
    await key("Escape");
    await expect.poll(rigctld.keyed, { ...PROMPTLY, timeout: 5000 }).toBe(false);
    await page.getByText("Esc stopped the transmission.").waitFor();
    expect(await textIn("Write on this picture")()).toBe("Hi from the coast");

    const contacts = async () => (await station.api.logbook.find({ query: {}, offset: 0, limit: 9 })).contacts;
    expect(await contacts()).toEqual([]);
    await key("Alt+L");
    await key("Enter");
    await page.getByText(`${THEM} is in the log, on 20m.`).waitFor();
    const [{ fields, pictureIds }] = await contacts();
    expect(fields).toMatchObject({ CALL: THEM, RST_SENT: reportSent, RST_RCVD: "575" });
    expect(pictureIds.length).toBeGreaterThanOrEqual(3);
    await page.evaluate(() => location.assign("#/settings?section=radio"));
    await page.getByRole("button", { name: "Use the last one sent" }).click();
    await page.getByRole("img", { name: "The beacon's picture" }).waitFor();
    await page.reload();
    await page.getByRole("img", { name: "The beacon's picture" }).waitFor();
    expect(loggedErrors(station.folder)).toEqual([]);
  },
  400_000,
);
