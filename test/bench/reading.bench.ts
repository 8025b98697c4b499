/** How well pictures are read, and what that costs. CARDS sets how many are drawn. */
import { join } from "node:path";
import sharp from "sharp";
import { median, range } from "../../core/dsp/statistics.ts";
import { shippedCountryFile } from "../../core/logbook/dxcc/shipped-country-file.ts";
import { seededRandom } from "../../core/random.ts";
import { readPicture } from "../../core/reading/read-picture.ts";
import { isSstv } from "../../core/signals/sstv.ts";
import { restore } from "../../core/sstv/receive/restore/restore.ts";
import { loadNetworks } from "../../electron/core-process/reading/load-networks.ts";
import { findPictures } from "../../electron/core-process/recordings/hear-recording.ts";
import { backdropSvg, sheetSvg } from "../support/cards.ts";
import { drawnCards, FONTS, photograph, throughNoise } from "./reading/cards.ts";
import { measureInStation } from "./reading/in-station.ts";
import { OFF_AIR } from "./reading/off-air.ts";

const CARDS = Number(process.env.CARDS ?? 300);
const UNLETTERED = 30;
const reference = process.env.AFTERGLOW_REFERENCE;

const networks = await loadNetworks();
const cpuSeconds = [];

async function read(picture) {
  const before = process.threadCpuUsage();
  const reading = await readPicture(picture, networks, shippedCountryFile());
  const { user, system } = process.threadCpuUsage(before);
  if (reading.text) cpuSeconds.push((user + system) / 1e6);
  return reading;
}

/** Each result has a `name`, its `reading`, and what it truly says. */
function report(title, results, fields, target) {
  console.log(`${title} (target: ${target})`);
  for (const field of fields) {
    const legible = results.filter((result) => result[field] && result.isLegible !== false);
    const right = legible.filter((result) => result.reading[field] === result[field]);
    const wrong = results.filter((result) => result.reading[field] && result.reading[field] !== result[field]);
    const cases = wrong.map((result) => `; ${result.name}: ${result.reading[field]} for ${result[field] ?? "none"}`);
    console.log(
      `  ${field.padEnd(7)} right in ${right.length} of ${legible.length}, wrong in ${wrong.length}${cases.join("")}`,
    );
  }
}

if (reference) {
  const results = [];
  for (const [name, labels] of Object.entries(OFF_AIR)) {
    const found = await Array.fromAsync(findPictures(join(reference, "recordings/off-air", name), {}));
    for (const [index, { raw }] of found.filter(isSstv).entries()) {
      results.push({ name, ...labels[index], reading: await read((await restore(raw.recording)).picture) });
    }
  }
  report("Off the air, from the pixels alone", results, ["from", "to"], "8 senders in 10, none wrong");
} else {
  console.log("Off the air: skipped. Set AFTERGLOW_REFERENCE to a folder of recordings.");
}

const cards = [];
for (const card of await drawnCards(1, CARDS)) {
  const { picture } = await throughNoise(card.png, card.seed);
  if (picture) cards.push({ ...card, name: `card ${card.seed}`, reading: await read(picture) });
}
report(
  `${cards.length} cards in ${FONTS.length} fonts, through noise`,
  cards,
  ["from", "to", "report"],
  "under 1 % wrong calls",
);

const blanks = [];
for (const seed of range(UNLETTERED)) {
  const random = seededRandom(seed);
  const noise = { width: 320, height: 256, rgb: new Uint8Array(320 * 256 * 3).map(() => 256 * random()) };
  const scene = sharp(Buffer.from(sheetSvg((seed % 3 && (await photograph(seed))) || backdropSvg(seed))));
  const { picture } = seed % 10 < 2 ? { picture: noise } : await throughNoise(await scene.png().toBuffer(), seed);
  if (picture) blanks.push({ name: `picture ${seed}`, reading: await read(picture) });
}
const invented = blanks.filter(({ reading }) => reading.calls.length > 0);
console.log(`Noise and unlettered pictures: a call in ${invented.length} of ${blanks.length} (target: none)`);
console.log(
  `A lettered picture takes ${median(cpuSeconds).toFixed(2)} s of CPU, and at most ${Math.max(...cpuSeconds).toFixed(2)} s (target: under 1.5 s)`,
);

await measureInStation();
