import { expect, it } from "vitest";
import { Meter } from "../../../core/dsp/meter.ts";
import { SPECTRUM_BINS, SPECTRUM_FLOOR_DB, SPECTRUM_TOP_HZ } from "../../../core/dsp/meter-reading.ts";

function readingsOf(amplitude, rateHz) {
  const readings = [];
  const meter = new Meter(rateHz, (reading) => readings.push(reading));
  const tone = Float32Array.from(
    { length: rateHz },
    (_, at) => amplitude * Math.sin((2 * Math.PI * 1900 * at) / rateHz),
  );
  for (let at = 0; at < tone.length; at += 777) meter.push(tone.subarray(at, at + 777));
  return readings;
}

it.each([8000, 44_100, 48_000])("shows a tone at its frequency and level, at %i samples a second", (rateHz) => {
  const readings = readingsOf(0.1, rateHz);
  const { peakDb, clipping, spectrum } = readings.at(-1);
  const strongest = Math.max(...spectrum);
  expect(readings).toHaveLength(20);
  expect(clipping).toBe(false);
  expect(peakDb).toBeCloseTo(-20, 1);
  expect(spectrum[(1900 / SPECTRUM_TOP_HZ) * SPECTRUM_BINS]).toBe(strongest);
  expect(spectrum[(1800 / SPECTRUM_TOP_HZ) * SPECTRUM_BINS]).toBeLessThan(strongest - 80);
  expect(Math.abs(strongest / 2 + SPECTRUM_FLOOR_DB + 20)).toBeLessThanOrEqual(1);
});

it("warns of clipping at full scale, and reads silence as a number", () => {
  expect(readingsOf(1, 48_000).at(-1).clipping).toBe(true);
  expect(readingsOf(0, 48_000).at(-1)).toEqual({
    peakDb: -120,
    clipping: false,
    spectrum: new Uint8Array(SPECTRUM_BINS),
  });
});
