import { expect, test } from "vitest";
import { toneSignalDb } from "../../../core/orbit/signal-meter.ts";
import { gaussian, seededRandom } from "../../../core/random.ts";

const RATE_HZ = 12_000;

function heard(toneRms, noiseRms) {
  const random = seededRandom(1);
  const tone = (at) => Math.SQRT2 * toneRms * Math.sin((2 * Math.PI * 1900 * at) / RATE_HZ);
  return toneSignalDb(
    new Float32Array(4 * RATE_HZ).map((_, at) => tone(at) + noiseRms * gaussian(random)),
    RATE_HZ,
  );
}

test.each([0, 10, 30])("a tone %d dB above the noise in 2500 Hz reads so", (snrDb) => {
  const noiseIn2500Hz = 0.01 * Math.sqrt(2500 / (RATE_HZ / 2));
  expect(Math.abs(heard(noiseIn2500Hz * 10 ** (snrDb / 20), 0.01) - snrDb)).toBeLessThan(1);
});

test("loud noise is no signal, and silence is no reading", () => {
  expect([heard(0, 0.3), heard(0, 0)]).toEqual([-10, null]);
});
