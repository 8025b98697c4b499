import { expect, test } from "vitest";
import { Resampler } from "../../../core/dsp/resampler.ts";
import { seededRandom } from "../../../core/random.ts";
import { joined, largestGap } from "../../support/arrays.ts";

const tone = (hz, rateHz, length) => Float32Array.from({ length }, (_, i) => Math.sin((2 * Math.PI * hz * i) / rateHz));

function inUnevenBlocks(resampler, input) {
  const random = seededRandom(3);
  const blocks = [];
  for (let at = 0, size = 0; at < input.length; at += size) {
    size = Math.floor(random() ** 3 * 3000);
    blocks.push(resampler.push(input.subarray(at, at + size)));
  }
  return joined([...blocks, resampler.flush()]);
}

test.each([8000, 11_025, 12_000, 44_100, 44_101, 48_000, 192_000])(
  "a tone at %i Hz keeps its time and level",
  (rateHz) => {
    const output = inUnevenBlocks(new Resampler(rateHz, 12_000), tone(2300, rateHz, rateHz));
    expect(output.length).toBe(12_000);
    expect(largestGap(output.subarray(100, -100), tone(2300, 12_000, 12_000).subarray(100, -100))).toBeLessThan(3e-3);
  },
);

test("a tone that would alias into the passband is 60 dB down", () => {
  const output = inUnevenBlocks(new Resampler(48_000, 12_000, 3500), tone(8600, 48_000, 48_000));
  expect(Math.max(...output.subarray(100, -100))).toBeLessThan(1e-3);
});
