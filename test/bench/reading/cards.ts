/** Drawn cards and unlettered pictures, and the noise that they go through. */
import { execFileSync } from "node:child_process";
import { globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import sharp from "sharp";
import { clamp } from "../../../core/dsp/statistics.ts";
import { gaussian, seededRandom } from "../../../core/random.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { renderQuick } from "../../../core/sstv/receive/render-quick.ts";
import { restore } from "../../../core/sstv/receive/restore/restore.ts";
import { transmissionTones } from "../../../core/sstv/transmit/transmission.ts";
import { drawCard } from "../../support/cards.ts";
import { launchChromium } from "../../support/chromium.ts";
import { heardOver, receive } from "../../support/reception.ts";

const MODES = ["robot-36", "robot-36", "pd-50", "martin-2", "scottie-2"];
const SNRS_DB = [4, 8, 12, 16, 24];
const OWN_FONTS = globSync("node_modules/@fontsource*/*/files/*-latin-{wght,400}-normal.woff2");
/** Of each, the rows from 20 to 70 % have no lettering. */
const PHOTOGRAPHS = [
  "gauntlet/cards/astronaut.png",
  "gauntlet/cards/coffee.png",
  "gauntlet/cards/rocket.png",
  "recordings/digital/ssdv/jy1sat_img9.expected.jpg",
  "recordings/digital/ssdv/silversat_195.expected.jpg",
  "recordings/digital/satjpeg/geoscan-v2.expected.jpg",
  "recordings/digital/satjpeg/geoscan-edelveis.expected.jpg",
];

function systemFonts() {
  const families = execFileSync("fc-list", ["--format", "%{family[0]}\n", ":lang=en"], { encoding: "utf8" }).split(
    "\n",
  );
  return [...new Set(families)].filter((family) => family && !/symbol|math|D050000L/i.test(family)).sort();
}

export const FONTS = [...OWN_FONTS.map((path) => basename(path, ".woff2")).sort(), ...systemFonts()];

/** A part of one of the reference's photographs, or undefined without them. */
export async function photograph(seed) {
  if (!process.env.AFTERGLOW_REFERENCE) return undefined;
  const random = seededRandom(seed);
  const path = join(process.env.AFTERGLOW_REFERENCE, PHOTOGRAPHS[seed % PHOTOGRAPHS.length]);
  const part = { left: Math.floor(320 * random()), top: 104, width: 320, height: 256 };
  const jpeg = await sharp(path, { failOn: "none" }).resize(640, 520, { fit: "fill" }).extract(part).jpeg().toBuffer();
  return `<image width="320" height="256" href="data:image/jpeg;base64,${jpeg.toString("base64")}"/>`;
}

/** As PNGs. Chromium draws them, since it can load the fonts that the studio ships with. */
export async function rendered(svgs) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 320, height: 256 } });
  const faces = OWN_FONTS.map(
    (path) =>
      `@font-face{font-family:${basename(path, ".woff2")};font-weight:100 900;src:url(data:font/woff2;base64,${readFileSync(path, "base64")})}`,
  );
  await page.setContent(`<style>body{margin:0;overflow:hidden}${faces.join("")}</style>`);
  await page.evaluate(() => Promise.all([...document.fonts].map((font) => font.load())));
  const pngs = [];
  for (const svg of svgs) {
    await page.evaluate((html) => void Object.assign(document.body, { innerHTML: html }), svg);
    pngs.push(await page.screenshot());
  }
  await browser.close();
  return pngs;
}

export async function drawnCards(firstSeed, count) {
  const seeds = Array.from({ length: count }, (_, at) => firstSeed + at);
  const cards = [];
  for (const seed of seeds)
    cards.push({ seed, ...drawCard(seed, FONTS, { backdrop: seed % 4 ? await photograph(seed) : undefined }) });
  const pngs = await rendered(cards.map(({ svg }) => svg));
  return cards.map(({ svg, ...card }, at) => ({ ...card, png: pngs[at] }));
}

async function pixelsOf(image, width, height) {
  return {
    width,
    height,
    rgb: new Uint8Array(await image.resize(width, height, { fit: "fill" }).removeAlpha().raw().toBuffer()),
  };
}

/** Half of the paths fade, and some lose the signal for good or for a few seconds. */
async function overTheAir(png, seed, random, render) {
  const [modeId, snrDb] = [MODES, SNRS_DB].map((items) => items[Math.floor(random() * items.length)]);
  const { width, height } = modeById(modeId);
  const tones = transmissionTones({
    parts: [{ kind: "picture", modeId, picture: await pixelsOf(sharp(png), width, height) }],
  });
  const fading = random() < 0.5 ? { delayMs: 0.3 + random(), spreadHz: 0.1 + 0.5 * random() } : undefined;
  const blackouts = random() < 0.15 ? [{ atSeconds: 5 + 28 * random(), seconds: random() < 0.5 ? 3 : 100 }] : [];
  const [reception] = receive(heardOver(tones, { snrDb, fading, blackouts }, seed));
  return reception && render(reception.recording).picture;
}

/** As another program would have saved it: smeared along the lines, and grainy, with bands of heavier noise. */
async function grainy(png, random) {
  const smeared = await sharp(png)
    .resize(Math.round(110 + 210 * random()), 256, { fit: "fill" })
    .toBuffer();
  const picture = await pixelsOf(sharp(smeared), 320, 256);
  const [grain, phase] = [5 + 40 * random(), 7 * random()];
  const noiseAt = (row) => grain * (1 + 1.5 * Math.max(0, Math.sin(phase + row / 14)) ** 8) * gaussian(random);
  return { ...picture, rgb: picture.rgb.map((level, at) => clamp(level + noiseAt(Math.floor(at / 960)), 0, 255)) };
}

/** `picture` is undefined if none came. */
export async function throughNoise(png, seed) {
  const random = seededRandom(seed + 1e6);
  const way = ["restored", "quick", "grainy", "grainy", "grainy"][seed % 5];
  const render = way === "quick" ? renderQuick : restore;
  return { way, picture: await (way === "grainy" ? grainy(png, random) : overTheAir(png, seed, random, render)) };
}
