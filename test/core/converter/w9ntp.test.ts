import { describe, expect, it } from "vitest";
import { frameParts } from "../../../core/camera/frame-parts.ts";
import { gaussian, seededRandom } from "../../../core/random.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { modulateAll } from "../../../core/sstv/transmit/modulator.ts";
import { colourPictures, hearClassicFrames } from "../../../electron/core-process/converting/colour-frames.ts";

const RATE_HZ = 12_000;
const MODE = modeById("classic-128");
/** Four patches across, in two bands down. */
const PATCHES = [
  [
    [220, 40, 40],
    [40, 200, 60],
    [50, 60, 220],
    [128, 128, 128],
  ],
  [
    [230, 220, 50],
    [30, 30, 30],
    [200, 50, 200],
    [50, 200, 210],
  ],
];
const patchAt = (across, down) => PATCHES[Math.floor(down * 2)][Math.floor(across * 4)];
const CARD = {
  width: 128,
  height: 128,
  rgb: Uint8Array.from(
    { length: 128 * 128 * 3 },
    (_, at) => patchAt((Math.floor(at / 3) % 128) / 128, at / 3 / 128 / 128)[at % 3],
  ),
};
const luma = ([red, green, blue]) => 0.3 * red + 0.59 * green + 0.11 * blue;

/** The worst channel error in the mean of any patch's middle. */
function worstError({ rgb }, wanted = (patch) => patch) {
  const errors = PATCHES.flatMap((band, down) =>
    band.flatMap((patch, across) =>
      wanted(patch).map((level, channel) => {
        let sum = 0;
        for (let n = 0; n < 400; n++)
          sum += rgb[((down * 64 + 12 + (n % 40)) * 128 + across * 32 + 11 + Math.floor(n / 40)) * 3 + channel];
        return Math.abs(sum / 400 - level);
      }),
    ),
  );
  return Math.max(...errors);
}

/** The handbook's signal, made here from its equations and none of our transmitter, as a mistuned receiver hears it. */
function handbookSignal({ offsetHz, noise, carrierPhase }) {
  const random = seededRandom(9);
  let phase = 0;
  return Float32Array.from({ length: Math.round(9.6 * RATE_HZ) }, (_, at) => {
    const ms = (at / RATE_HZ) * 1000 - 530;
    const [line, intoMs] = [Math.floor(ms * 0.015), ms % (1000 / 15)];
    const hiss = noise * gaussian(random);
    if (ms < -30 || line >= 128) return hiss;
    const [red, green, blue] = ms < 0 || intoMs < 5 ? [] : patchAt((intoMs - 5) / (1000 / 15 - 5), line / 128);
    phase +=
      (2 * Math.PI * (offsetHz + (red === undefined ? 1200 : 1500 + (800 * luma([red, green, blue])) / 255))) / RATE_HZ;
    const open = ms > 0 && intoMs > 7.5 && intoMs < 1000 / 15 - 2.5;
    const i = open ? (0.6 * red - 0.28 * green - 0.32 * blue) / 255 : 0;
    const q = open ? (0.21 * red - 0.52 * green + 0.31 * blue) / 255 : 0;
    const angle = (2 * Math.PI * (500 + offsetHz) * at) / RATE_HZ + carrierPhase;
    return 0.4 * (0.7 * Math.sin(phase) + (0.1 + 0.3 * i) * Math.cos(angle) + 0.3 * q * Math.sin(angle)) + hiss;
  });
}

const hear = (samples) => Array.fromAsync(hearClassicFrames([samples], RATE_HZ));
const inColour = (frames) => Array.fromAsync(colourPictures(frames));
const send = (system) => modulateAll({ parts: frameParts(MODE, CARD, "full", system) }, { sampleRateHz: RATE_HZ });

describe("W9NTP colour", () => {
  it.each(["sequence", "subcarrier", "subcarrier-burst"])("is sent and received as %s", async (system) => {
    const found = await inColour(await hear(send(system)));
    expect(found.map((each) => each.system)).toEqual([system]);
    expect(worstError(found[0].picture)).toBeLessThan(8);
  });

  it("leaves Y for a monochrome receiver", async () => {
    const [frame] = await hear(send("subcarrier"));
    expect(worstError(frame.quick.picture, (patch) => [luma(patch)])).toBeLessThan(5);
  });

  it("never exceeds the level of an ordinary picture", () => {
    const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    expect(peak(send("subcarrier"))).toBeLessThanOrEqual(peak(send("none")));
  });

  it.each([
    { offsetHz: 0, noise: 0, carrierPhase: 2 },
    { offsetHz: 43, noise: 0.01, carrierPhase: 4 },
    { offsetHz: -61, noise: 0.01, carrierPhase: 0 },
  ])("is read from the handbook's equations with %j", async (path) => {
    const [found] = await inColour(await hear(handbookSignal(path)));
    expect(worstError(found.picture)).toBeLessThan(10);
  });

  it("is not found in an ordinary frame, clean or noisy", async () => {
    const random = seededRandom(3);
    for (const noise of [0, 0.2]) {
      const frames = await hear(send("none").map((sample) => sample + noise * gaussian(random)));
      expect([frames.length, (await inColour(frames)).length]).toEqual([1, 0]);
    }
  });

  it("is refused for a mode that has colour of its own", () => {
    expect(() => frameParts(modeById("martin-1"), CARD, "full", "sequence")).toThrow(/classic mode/);
  });
});
