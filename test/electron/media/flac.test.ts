import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gaussian, seededRandom } from "../../../core/random.ts";
import { readWholeAudio } from "../../../electron/media/audio-file.ts";
import { encodeFlac } from "../../../electron/media/flac.ts";
import { decodedByFfmpeg, matchDb, scratchFolder } from "./tools.ts";

const path = scratchFolder()("kept.flac");

function noisyTone(length, level) {
  const random = seededRandom(length);
  return Float32Array.from({ length }, (_, at) => level * (Math.sin(at + Math.sin(at / 50)) + 0.05 * gaussian(random)));
}

test.each([
  [600_000, 0.7],
  [4096, 0.001],
  [4099, 0.3],
  [20, 0.3],
])("keeps %i samples at level %f, for ffmpeg and for us", async (length, level) => {
  const samples = noisyTone(length, level);
  writeFileSync(path, await encodeFlac(samples, 12_000));
  const ours = await readWholeAudio(path);
  expect(ours.sampleRateHz).toBe(12_000);
  for (const decoded of [decodedByFfmpeg(path), ours.samples]) {
    expect(decoded.length).toBe(length);
    expect(matchDb(samples, decoded)).toBeGreaterThan(68);
  }
});

test("takes well under the room of 16-bit samples", async () => {
  expect((await encodeFlac(noisyTone(50_000, 0.5), 12_000)).length).toBeLessThan(0.65 * 2 * 50_000);
});

test("survives silence, overload and samples that are not numbers", async () => {
  const samples = new Float32Array(13_000).fill(3, 5000, 6000).fill(Number.NaN, 9000, 9010);
  writeFileSync(path, await encodeFlac(samples, 12_000));
  const decoded = decodedByFfmpeg(path);
  expect([decoded[0], decoded[9005]]).toEqual([0, 0]);
  expect(decoded[5500]).toBeCloseTo(1, 2);
});
