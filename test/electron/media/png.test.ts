import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { seededRandom } from "../../../core/random.ts";
import { encodePng, textOfPng, toPng, withText } from "../../../electron/media/png.ts";
import { pictureInPng } from "../../support/png.ts";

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

test("keeps a picture of many slabs exactly, in no more than a twentieth more room than libvips takes", async () => {
  const [width, height] = [500, 300];
  const rgb = Uint8Array.from({ length: width * height * 3 }, (_, at) => (at % 1500) / 9 + at / 9000 + 12 * random());
  const png = await toPng({ width, height, rgb });
  expect(Buffer.compare(pictureInPng(png).rgb, rgb)).toBe(0);
  const theirs = await sharp(rgb, { raw: { width, height, channels: 3 } })
    .png({ adaptiveFiltering: true })
    .toBuffer();
  expect(png.length).toBeLessThan(1.05 * theirs.length);
});

test("keeps any text, and replaces it, as libvips reads it too", async () => {
  const text = fc.string({ unit: "grapheme", minLength: 1 });
  const keepsText = fc.asyncProperty(text, text, async (first, second) => {
    const png = encodePng(picture, { Comment: first });
    expect(textOfPng(png, "Comment")).toBe(first);
    const { comments } = await sharp(withText(png, "Comment", second)).metadata();
    expect(comments).toEqual([{ keyword: "Comment", text: second }]);
  });
  await fc.assert(keepsText, { seed: 1, numRuns: 50 });
});

test("refuses pixels that do not fill the picture", async () => {
  await expect(toPng({ ...picture, height: 22 })).rejects.toThrow(/no picture of 37×22/);
});
