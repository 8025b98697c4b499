import { globSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../core/random.ts";
import { MODES } from "../../../core/sstv/modes.ts";
import { modulateAll } from "../../../core/sstv/transmit/modulator.ts";
import { describeWithReference, referencePath } from "../../support/reference.ts";
import { withNoise } from "./support/analogue-signals.ts";
import { eventsOf, eventsOfFile } from "./support/listen.ts";

const RATE = 8000;

/** `at(t)` gives a frequency and an amplitude. */
function keyed(seconds, at) {
  let phase = 0;
  return Float32Array.from({ length: seconds * RATE }, (_, n) => {
    const [hz, level] = at(n / RATE);
    phase += hz / RATE;
    return 0.5 * level * Math.sin(2 * Math.PI * phase);
  });
}

const random = seededRandom(9);
const coins = Array.from({ length: 9000 }, () => random() < 0.5);
const morse = coins.flatMap((dash, n) => [...(dash ? [1, 1, 1, 0] : [1, 0]), ...(n % 3 ? [] : [0, 0])]);

/** A buzz of harmonics whose pitch glides, in syllables. */
function voice() {
  let phase = 0;
  return Float32Array.from({ length: 60 * RATE }, (_, n) => {
    const t = n / RATE;
    phase += (150 + 30 * Math.sin(1.7 * t) * Math.sin(0.31 * t)) / RATE;
    return (((phase % 1) - 0.5) ** 3 + 0.1 * Math.sin(32 * Math.PI * phase)) * Math.max(0, Math.sin(4 * Math.PI * t));
  });
}

const SIGNALS = {
  silence: () => new Float32Array(60 * RATE),
  "a carrier at 2400 Hz": () => keyed(60, () => [2400, 1]),
  "a carrier at 2300 Hz": () => keyed(60, () => [2300, 1]),
  "Morse at 2400 Hz": () => keyed(60, (t) => [2400, morse[Math.floor(t / 0.0625)]]),
  "Morse at 2300 Hz": () => keyed(60, (t) => [2300, morse[Math.floor(t / 0.05)]]),
  "dots four times a second at 2400 Hz": () => keyed(60, (t) => [2400, (t * 4) % 1 < 0.5 ? 1 : 0]),
  "dots twice a second at 2300 Hz": () => keyed(60, (t) => [2300, (t * 2) % 1 < 0.7 ? 1 : 0]),
  "time pips at 1500 Hz": () => keyed(60, (t) => [1500, t % 1 < 0.1 ? 1 : 0]),
  RTTY: () => keyed(60, (t) => [coins[Math.floor(t * 45.45)] ? 2125 : 2295, 1]),
  "wide RTTY idling on RY": () => keyed(60, (t) => [Math.floor(t * 50) % 2 ? 1475 : 2325, 1]),
  "narrow RTTY repeating itself each half second": () =>
    keyed(60, (t) => [coins[Math.floor(t * 50) % 25] ? 2125 : 2295, 1]),
  voice,
};

describe("the watch for weather signals", () => {
  it.each(Object.keys(SIGNALS))("ignores %s", (name) => {
    expect(eventsOf(withNoise(SIGNALS[name](), RATE, 20), RATE)[0]).toBeUndefined();
  });

  // PD240's line pairs last exactly as long as the slowest fax line; the others divide into a fax line.
  it.each(["pd-240", "pd-120", "robot-36", "bw-12", "classic-120", "avt-90", "fax-480", "mp-140n"])(
    "ignores a page of black on white sent in %s",
    (modeId) => {
      const { width, height } = MODES.find(({ id }) => id === modeId);
      const rgb = new Uint8Array(3 * width * height).map((_, n) => (Math.floor(n / 3) % width < 24 ? 0 : 255));
      const audio = modulateAll(
        { parts: [{ kind: "picture", modeId, picture: { width, height, rgb } }] },
        { sampleRateHz: RATE },
      );
      // Heard 4.35 % fast, white lies on the subcarrier.
      for (const rateHz of [RATE, 8348]) expect(eventsOf(audio.subarray(0, 60 * RATE), rateHz)).toEqual([]);
    },
  );
});

describeWithReference("the watch for weather signals, on real recordings", () => {
  it("ignores SSTV off the air, and noise", async () => {
    const paths = globSync(referencePath("recordings/{off-air/*.wav,other-encoders/*,weather/noise-only.wav}"));
    expect(paths.length).toBeGreaterThan(15);
    for (const path of paths) expect([path, await eventsOfFile(path)]).toEqual([path, []]);
  });
});
