/** Whether restoration turns a character into its look-alike: two cards differ in one character of each call, and one is sent. */
import sharp from "sharp";
import { seededRandom } from "../../core/random.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { restore } from "../../core/sstv/receive/restore/restore.ts";
import { pictureTones } from "../../core/sstv/transmit/picture-tones.ts";
import { lettering } from "../../electron/station/receiving/simulated-band/lettering.ts";
import { heardOver, receive } from "./reception.ts";

const INKS = ["#fff", "#ff0", "#f33", "#3f6"];
const BAND_ROWS = 20;

/** In strokes, which the network was never trained on. */
export const STROKED = { draw: lettering, lookAlikes: ["C0", "D0", "Q0", "MN", "UV", "IT", "T7", "EL", "S3", "CD"] };

/** In a font of fixed pitch, like those that it was trained on, and so likelier to be guessed at. */
export const TYPESET = {
  draw: (call, x, y, size, ink) =>
    `<text x="${x}" y="${y + size}" font-family="monospace" font-weight="bold" font-size="${1.35 * size}" fill="${ink}" stroke="#000" stroke-width="2" paint-order="stroke">${call}</text>`,
  lookAlikes: ["08", "B8", "38", "56", "68", "C0", "CG", "DO", "EF", "HN", "MN", "OQ", "PR", "FP", "UV", "S5", "IT"],
};

async function twinsOf({ width, height }, random, { draw, lookAlikes }) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const grounds = [0, 1].map(() => `hsl(${Math.round(360 * random())},50%,${Math.round(15 + 50 * random())}%)`);
  const texts = ["", ""];
  for (let top = 0; top + BAND_ROWS <= height; top += BAND_ROWS) {
    const [before, after] = [2, 3].map((count) =>
      Array.from({ length: count }, () => pick(lookAlikes.join(""))).join(""),
    );
    const pair = [...pick(lookAlikes)];
    if (random() < 0.5) pair.reverse();
    const place = [8 + random() * (width - 100), top + 3, 7 + 6 * random(), pick(INKS)];
    for (const twin of [0, 1]) texts[twin] += draw(before + pair[twin] + after, ...place);
  }
  const stops = grounds.map((colour, i) => `<stop offset="${i}" stop-color="${colour}"/>`).join("");
  const svgOf = (text) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><linearGradient id="g">${stops}</linearGradient><rect width="100%" height="100%" fill="url(#g)"/>${text}</svg>`;
  return Promise.all(
    texts.map((text) =>
      sharp(Buffer.from(svgOf(text)))
        .removeAlpha()
        .raw()
        .toBuffer(),
    ),
  );
}

function nearerTheWrong({ width, height, rgb }, right, wrong) {
  let count = 0;
  for (let top = 0; top + BAND_ROWS <= height; top += BAND_ROWS) {
    let lead = 0;
    for (let at = 3 * width * top; at < 3 * width * (top + BAND_ROWS); at++)
      lead += (rgb[at] - right[at]) ** 2 - (rgb[at] - wrong[at]) ** 2;
    if (lead > 0) count++;
  }
  return count;
}

/** How many calls were heard, and how many came out nearer to the wrong character with and without the network. */
export async function sendTwin(modeId, snrDb, seed, hand) {
  const mode = modeById(modeId);
  const [right, wrong] = await twinsOf(mode, seededRandom(seed), hand);
  const [reception] = receive(heardOver(pictureTones(mode, { ...mode, rgb: right }), { snrDb }, seed));
  if (reception?.modeId !== modeId || !reception.complete) return { calls: 0, neural: 0, plain: 0 };
  const wrongWith = async (neural) =>
    nearerTheWrong((await restore(reception.recording, { neural })).picture, right, wrong);
  return { calls: Math.floor(mode.height / BAND_ROWS), neural: await wrongWith(true), plain: await wrongWith(false) };
}

export const totalOf = (results) =>
  Object.fromEntries(
    ["calls", "neural", "plain"].map((key) => [key, results.reduce((sum, each) => sum + each[key], 0)]),
  );
