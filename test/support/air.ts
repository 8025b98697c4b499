/** Pictures and their audio, for tests of the station. */
import { blankPicture } from "../../core/picture.ts";
import { seededRandom } from "../../core/random.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { simulatePath } from "../../core/sstv/simulate/path.ts";
import { transmissionTones } from "../../core/sstv/transmit/transmission.ts";

export const AIR_RATE_HZ = 12_000;

/** Large grey blocks, different for each seed. */
export function blocksPicture(modeId, seed = 1) {
  const { width, height } = modeById(modeId);
  const random = seededRandom(seed);
  const greys = Array.from({ length: 36 }, () => 30 + 200 * random());
  const picture = blankPicture(width, height);
  picture.rgb = picture.rgb.map((_, at) => {
    const [x, y] = [Math.floor(at / 3) % width, Math.floor(at / 3 / width)];
    return greys[6 * Math.floor((6 * y) / height) + Math.floor((6 * x) / width)];
  });
  return picture;
}

/** One transmission as a receiver would hear it. B/W 8 is the default because it is the shortest. */
export function overTheAir({
  modeId = "bw-8",
  pictureSeed = 1,
  picture = blocksPicture(modeId, pictureSeed),
  noiseSeed = 1,
  fskId,
  ...path
} = {}) {
  const tones = transmissionTones({ parts: [{ kind: "picture", modeId, picture }], fskId });
  const audio = simulatePath(tones, { snrDb: 30, tailSeconds: 5, ...path }, AIR_RATE_HZ, seededRandom(noiseSeed));
  return { picture, audio };
}

/** The mean difference between two pictures, in levels of 255. */
export const difference = (a, b) =>
  a.rgb.reduce((sum, level, at) => sum + Math.abs(level - b.rgb[at]), 0) / a.rgb.length;
