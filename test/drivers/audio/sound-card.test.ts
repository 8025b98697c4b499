import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { soundCards } from "../../../drivers/audio/sound-card.ts";
import { launchWithNode } from "../../../drivers/process/child.ts";
import { startPulseAudio } from "../../support/pulse-audio.ts";

const PULSE = { deviceName: "pulse", channel: "both" };
const tone = (seconds, rateHz) =>
  Float32Array.from({ length: seconds * rateHz }, (_, at) => 0.5 * Math.sin((2 * Math.PI * 1500 * at) / rateHz));
const toneSeconds = (samples, rateHz) => samples.reduce((sum, sample) => sum + sample * sample, 0) / 0.125 / rateHz;

describe("a real sound card", () => {
  let pulse;
  let helpers;
  const cards = soundCards((name) => {
    helpers.push(launchWithNode(name));
    return helpers.at(-1);
  });

  beforeEach(async () => {
    helpers = [];
    pulse = await startPulseAudio();
    for (const [name, value] of Object.entries(pulse.env)) vi.stubEnv(name, value);
  });
  afterEach(async () => {
    for (const helper of helpers) helper.kill();
    await pulse.stop();
  });

  it("is listed by name, and a missing one is refused with the names of the others", async () => {
    expect((await cards.devices()).map(({ name }) => name)).toContain("pulse");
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
    await output.write(tone(1, output.sampleRateHz));
    await output.drain();
    await output.close();
    await vi.waitFor(() => expect(heard.right).toBeCloseTo(1, 2), 10_000);
    expect(heard.left).toBe(0);
  });

  it.each([
    ["is unplugged", () => pulse.unplug()],
    ["hangs", () => pulse.hang()],
    ["crashes its driver", () => helpers[0].kill()],
  ])("reports a failure when it %s in mid-transmission", async (_, fault) => {
    const output = await cards.openOutput(PULSE);
    await output.write(tone(2, output.sampleRateHz));
    const drained = expect(output.drain()).rejects.toThrow(/sound/);
    await fault();
    expect((await output.failed).message).toMatch(/Check/);
    await drained;
  });
});
