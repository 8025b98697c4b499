import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { InputError } from "../../../core/input-error.ts";
import { seededRandom } from "../../../core/random.ts";
import { decodePng, encodePng } from "../../../electron/media/png.ts";

const random = seededRandom(1);
const picture = {
  width: 37,
  height: 21,
  rgb: Uint8Array.from({ length: 37 * 21 * 3 }, (_, at) => at / 9 + 40 * random()),
};

test("writes a file that libvips reads, details included", async () => {
  const file = sharp(encodePng(picture, { Software: "Afterglow" }));
  expect((await file.metadata()).comments).toEqual([{ keyword: "Software", text: "Afterglow" }]);
  expect(new Uint8Array(await file.raw().toBuffer())).toEqual(picture.rgb);
});

test("reads a file that libvips wrote with every filter", async () => {
  const raw = { width: picture.width, height: picture.height, channels: 3 as const };
  expect(decodePng(await sharp(picture.rgb, { raw }).png({ adaptiveFiltering: true }).toBuffer()).picture).toEqual(
    picture,
  );
});

test("keeps any text", () => {
  const keepsText = fc.property(fc.string({ unit: "grapheme" }), (Comment) => {
    expect(decodePng(encodePng(picture, { Comment })).text).toEqual({ Comment });
  });
  fc.assert(keepsText, { seed: 1, numRuns: 50 });
});

test("refuses a damaged or cut-off file", () => {
  const file = encodePng(picture);
  expect(() => decodePng(file.subarray(0, 200))).toThrow(InputError);
  expect(() => decodePng(file.with(100, file[100] ^ 1))).toThrow(/damaged/);
});
