import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { soundCards } from "../../../drivers/audio/sound-card.ts";
import { launchWithNode } from "../../../drivers/process/child.ts";
import { startPulseAudio } from "../../support/pulse-audio.ts";
import { playTone, ToneListener, toneAt } from "../../support/unbroken-tone.ts";

const PULSE = { deviceName: "pulse", channel: "both" };
const toneSeconds = (samples, rateHz) => samples.reduce((sum, sample) => sum + sample * sample, 0) / 0.125 / rateHz;

describe.each([
  ["naudiodon", /PortAudio/],
  ["system", /ALSA/],
])("a real sound card, through the %s back end,", (backEnd, title) => {
  let pulse;
  let helpers;
  let losses;
  const cards = soundCards((name) => {
    helpers.push(launchWithNode(name));
    return helpers.at(-1);
  });
  cards.incidents.subscribe(({ type, direction }) => type === "lost-samples" && losses.push(direction));

  beforeEach(async () => {
    helpers = [];
    losses = [];
    pulse = await startPulseAudio();
    for (const [name, value] of Object.entries({ ...pulse.env, AFTERGLOW_SOUND: backEnd })) vi.stubEnv(name, value);
  });
  afterEach(async () => {
    for (const helper of helpers) helper.kill();
    await pulse.stop();
  });

  it("is listed by name, and a missing one is refused with the names of the others", async () => {
    const survey = await cards.survey();
    expect(survey.backEnd).toMatch(title);
    expect(survey.devices.filter(({ name }) => name === "pulse")).toHaveLength(1);
    await expect(cards.openInput({ ...PULSE, deviceName: "USB Audio CODEC" })).rejects.toThrow(
      /USB Audio CODEC.*pulse/,
    );
  });

  it("has played the last sample when drain resolves, and on the chosen channel only", async () => {
    const heard = { left: 0, right: 0 };
    for (const channel of ["left", "right"]) {
      const input = await cards.openInput({ ...PULSE, channel });
      input.start((samples) => (heard[channel] += toneSeconds(samples, input.sampleRateHz)));
    }
    const output = await cards.openOutput({ ...PULSE, channel: "right" });
    await playTone(output, 1);
    await output.close();
    await vi.waitFor(() => expect(heard.right).toBeCloseTo(1, 2), 10_000);
    expect(heard.left).toBe(0);
  });

  it("reports a gap in what it plays, and plays on", async () => {
    const recorder = await pulse.record();
    const output = await cards.openOutput(PULSE);
    const playing = playTone(output, 1.4);
    await sleep(700);
    process.kill(helpers[0].pid, "SIGSTOP");
    await sleep(600);
    process.kill(helpers[0].pid, "SIGCONT");
    await playing;
    const listener = new ToneListener(48_000);
    listener.hear(await recorder.stop());
    expect(listener.breaks).toBeGreaterThan(0);
    expect(losses).toContain("output");
  });

  it.each([
    ["is unplugged", () => pulse.unplug()],
    ["hangs", () => pulse.hang()],
    ["crashes its driver", () => helpers[0].kill()],
  ])("reports a failure when it %s in mid-transmission", async (_, fault) => {
    const output = await cards.openOutput(PULSE);
    await output.write(toneAt(0, 2 * output.sampleRateHz, output.sampleRateHz));
    const drained = expect(output.drain()).rejects.toThrow(/sound/);
    await fault();
    expect((await output.failed).message).toMatch(/Check/);
    await drained;
  });
});
