import sharp from "sharp";
import { expect, test } from "vitest";
import { blurred } from "../../../../core/dsp/plane.ts";
import { gaussian, seededRandom } from "../../../../core/random.ts";
import { modeById } from "../../../../core/sstv/modes.ts";
import { restore } from "../../../../core/sstv/receive/restore/restore.ts";
import { pictureTones } from "../../../../core/sstv/transmit/picture-tones.ts";
import { heardOver, inGrey, receive } from "../../../support/reception.ts";
import { STROKED, sendTwin, totalOf } from "../../../support/twin-cards.ts";

/** In levels. Lettering that can be read stands out from its surroundings by more. */
const FAINTEST_LETTERING = 20;

/** How far the boldest mark stands out, away from the edges. */
function boldestMark(picture) {
  const { width, height, rgb } = inGrey(picture);
  const plane = { width, height, levels: Float32Array.from({ length: width * height }, (_, i) => rgb[3 * i]) };
  const [fine, broad] = [0.7, 3].map((sigma) => blurred(plane, sigma, sigma).levels);
  const isInside = (i) => i % width >= 8 && i % width < width - 8 && i >= 4 * width && i < (height - 4) * width;
  return fine.reduce((most, level, i) => (isInside(i) ? Math.max(most, Math.abs(level - broad[i])) : most), 0);
}

async function recorded(modeId, content, snrDb) {
  const mode = modeById(modeId);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${mode.width}" height="${mode.height}"><rect width="100%" height="100%" fill="#579"/>${content}</svg>`;
  const rgb = await sharp(Buffer.from(svg)).removeAlpha().raw().toBuffer();
  return receive(heardOver(pictureTones(mode, { ...mode, rgb }), { snrDb }))[0].recording;
}

test.each([
  ["martin-4", 10],
  ["martin-4", -5],
  ["robot-12", 0],
  ["bw-12", -4],
])("a blank picture in %s at %i dB gains no lettering, and a lettered one keeps its own", async (modeId, snrDb) => {
  const markOn = async (content) => boldestMark((await restore(await recorded(modeId, content, snrDb))).picture);
  expect(await markOn("")).toBeLessThan(FAINTEST_LETTERING);
  expect(await markOn(STROKED.draw("N0CALL", 12, 40, 22, "#ff0"))).toBeGreaterThan(FAINTEST_LETTERING);
});

test.each(["martin-4", "robot-12"])("noise that is taken for a picture in %s gains no lettering", async (modeId) => {
  const { samples, track } = await recorded(modeId, "", 20);
  const random = seededRandom(3);
  const { picture } = await restore({ samples: samples.map(() => 0.1 * gaussian(random)), track });
  expect(boldestMark(picture)).toBeLessThan(FAINTEST_LETTERING);
});

test("a weak picture that sinks into noise gains no lettering there", async () => {
  const { samples, track } = await recorded("robot-12", "", -2);
  const random = seededRandom(3);
  const sinking = samples.map((sample, i) => (i < samples.length / 3 ? sample : 0.15 * gaussian(random)));
  expect(boldestMark((await restore({ samples: sinking, track })).picture)).toBeLessThan(FAINTEST_LETTERING);
});

test("a character comes out nearer to its look-alike no more often with the network than without", async () => {
  const results = [];
  for (let seed = 0; seed < 36; seed++)
    results.push(await sendTwin("robot-12", [10, 5, 0, -2, -4, -5][seed % 6], seed, STROKED));
  const { calls, neural, plain } = totalOf(results);
  expect(calls).toBeGreaterThan(180);
  expect(plain).toBeGreaterThan(10);
  expect(neural).toBeLessThanOrEqual(plain);
});
