import { expect, test } from "vitest";
import { ChannelMonitor } from "../../../core/radio/channel-monitor.ts";
import { gaussian, seededRandom } from "../../../core/random.ts";
import { modulateAll } from "../../../core/sstv/transmit/modulator.ts";
import { picturePart } from "../../support/on-air.ts";

const RATE_HZ = 12_000;
const NOISE = 0.05;

function noise(seconds, pole = 0) {
  const random = seededRandom(7);
  let last = 0;
  return Float32Array.from({ length: seconds * RATE_HZ }, () => {
    last = pole * last + NOISE * gaussian(random);
    return last;
  });
}

/** Signal to noise in 2500 Hz. */
function inNoise(parts, snrDb) {
  const signal = modulateAll({ parts }, { sampleRateHz: RATE_HZ });
  const gain = 2 * NOISE * Math.sqrt(2500 / 6000) * 10 ** (snrDb / 20);
  return noise(signal.length / RATE_HZ).map((sample, index) => sample + gain * signal[index]);
}

function share(samples, key) {
  const reports = [];
  new ChannelMonitor(RATE_HZ, (report) => reports.push(report)).push(samples);
  return reports.filter((report) => report[key]).length / reports.length;
}

test.each([
  ["band noise", () => noise(120)],
  ["de-emphasised noise", () => noise(120, 0.9)],
  ["a closed squelch", () => new Float32Array(10 * RATE_HZ)],
])("%s is a clear channel", (_, samples) => {
  expect(share(samples(), "busy")).toBe(0);
});

test("a carrier 5 dB under the noise is busy, and so is a picture 3 dB over it", () => {
  expect(share(inNoise([{ kind: "tone", hz: 800, seconds: 10 }], -5), "busy")).toBeGreaterThan(0.9);
  expect(share(inNoise([picturePart("robot-36")], 3), "busy")).toBeGreaterThan(0.5);
});

test("a squelch that opens on noise alone is busy", () => {
  const samples = new Float32Array(20 * RATE_HZ);
  samples.set(noise(10), 10 * RATE_HZ);
  expect(share(samples, "busy")).toBeCloseTo(0.5, 1);
});

test.each([
  [1750, 1],
  [1710, 1],
  [1900, 0],
  [1500, 0],
])("%i Hz is the access tone: %i", (hz, expected) => {
  expect(share(inNoise([{ kind: "tone", hz, seconds: 5 }], 6), "accessTone")).toBe(expected);
});
