/** Draws docs/images/before-after.jpg: one scene through the path simulator, by the quick path and restored. */
import sharp from "sharp";
import type { Picture } from "../core/picture.ts";
import { seededRandom } from "../core/random.ts";
import { modeById } from "../core/sstv/modes.ts";
import { Receiver } from "../core/sstv/receive/receiver.ts";
import type { Reception } from "../core/sstv/receive/reception.ts";
import { restore } from "../core/sstv/receive/restore/restore.ts";
import { simulatePath } from "../core/sstv/simulate/path.ts";
import { pictureTones } from "../core/sstv/transmit/picture-tones.ts";
import { sceneSvg } from "../electron/station/receiving/simulated-band/scenes.ts";

const SNRS_DB = [5, 0, -5];
const RATE_HZ = 12_000;
const GAP = 4;

const mode = modeById("martin-1");
const { width, height } = mode;
const rgb = await sharp(Buffer.from(sceneSvg("sunset", width, height)))
  .removeAlpha()
  .raw()
  .toBuffer();

async function beforeAndAfter(snrDb: number): Promise<Picture[]> {
  const found: Reception[] = [];
  const receiver = new Receiver({ sampleRateHz: RATE_HZ, paint: false }, (event) => {
    if (event.type === "finished") found.push(event.reception);
  });
  receiver.push(simulatePath(pictureTones(mode, { width, height, rgb }), { snrDb }, RATE_HZ, seededRandom(1)));
  receiver.flush();
  return [found[0].quick.picture, (await restore(found[0].recording)).picture];
}

const tiles = (await Promise.all(SNRS_DB.map(beforeAndAfter))).flatMap((pictures, column) =>
  pictures.map((picture, row) => ({
    input: Buffer.from(picture.rgb),
    raw: { width, height, channels: 3 as const },
    left: column * (width + GAP),
    top: row * (height + GAP),
  })),
);
const sheet = { width: SNRS_DB.length * (width + GAP) - GAP, height: 2 * height + GAP };
await sharp({ create: { ...sheet, channels: 3, background: "#000" } })
  .composite(tiles)
  .jpeg({ quality: 92, chromaSubsampling: "4:4:4" })
  .toFile("docs/images/before-after.jpg");
