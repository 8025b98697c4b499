/**
 * Sends cards through simulated paths and the receiver, and writes down what the network is shown in each of its rounds.
 * Usage: examples.ts FOLDER SEED [WEIGHTS]. Each N.png in the folder becomes N.json, N.rgb and N.cells.
 */
import { appendFileSync, globSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import sharp from "sharp";
import { type Network, networkOf } from "../core/dsp/network.ts";
import { variance } from "../core/dsp/statistics.ts";
import type { Picture } from "../core/picture.ts";
import { gaussian, type Random, seededRandom } from "../core/random.ts";
import type { Mode } from "../core/sstv/mode.ts";
import { Receiver } from "../core/sstv/receive/receiver.ts";
import type { Reception } from "../core/sstv/receive/reception.ts";
import { survey } from "../core/sstv/receive/report/survey.ts";
import { cellsOf, corrected, usualErrorLevels } from "../core/sstv/receive/restore/learnt/evidence.ts";
import { type Improve, restorePlanes, roundsFor } from "../core/sstv/receive/restore/rounds.ts";
import { Witness } from "../core/sstv/receive/restore/witness.ts";
import { type Path, simulatePath } from "../core/sstv/simulate/path.ts";
import { pictureTones } from "../core/sstv/transmit/picture-tones.ts";
import { anyMode, anyPaths } from "./paths.ts";

const DROWNED_CHANCE = 0.05;

async function fitted(card: string, { width, height, aspect, colour }: Mode, random: Random): Promise<Picture> {
  const whole = await sharp(card).metadata();
  // Sometimes only a part, so that lettering comes in every size.
  const zoom = random() < 0.7 ? 1 : 0.55 + 0.45 * random();
  const partWidth = Math.round(zoom * Math.min(whole.width, whole.height * aspect));
  const partHeight = Math.min(whole.height, Math.round(partWidth / (height === 128 ? width / height : aspect)));
  const top = Math.floor(random() * (whole.height - partHeight));
  const image = sharp(card)
    .extract({ left: 0, top, width: partWidth, height: partHeight })
    .resize(width, height, { fit: "fill", kernel: random() < 0.8 ? "lanczos3" : "linear" });
  const rgb = await (colour.endsWith("grey") ? image.modulate({ saturation: 0 }) : image).raw().toBuffer();
  return { width, height, rgb };
}

/** The receiver would not find so weak a picture, but it holds on to one that sinks. The network must then add nothing. */
function drown(samples: Float32Array, random: Random): void {
  const rms = Math.sqrt(variance(samples));
  const [signalGain, first] = [
    random() < 0.4 ? 0 : 0.7 * random(),
    random() < 0.5 ? 0 : Math.floor(random() * samples.length),
  ];
  for (let i = first; i < samples.length; i++) samples[i] = signalGain * samples[i] + 2 * rms * gaussian(random);
}

/** Nothing if it was not received whole, since the rows could not then be matched with the card's. */
function witnessOf(mode: Mode, sent: Picture, path: Path, random: Random): Witness | undefined {
  const found: Reception[] = [];
  // The least rate that holds a receiver's passband is the quickest.
  const sampleRateHz = path.snrDb === undefined ? 24_000 : 8000;
  const receiver = new Receiver({ sampleRateHz, paint: false }, (event) => {
    if (event.type === "finished") found.push(event.reception);
  });
  receiver.push(simulatePath(pictureTones(mode, sent), path, sampleRateHz, random));
  receiver.flush();
  const isWhole = found.length === 1 && found[0].modeId === mode.id && found[0].complete;
  if (!isWhole) return undefined;
  if (random() < DROWNED_CHANCE) drown(found[0].recording.samples, random);
  return new Witness(survey(found[0].recording));
}

async function makeExample(name: string, random: Random, network?: Network): Promise<void> {
  const mode = anyMode(random);
  const paths = anyPaths(mode, random);
  const sent = await fitted(`${name}.png`, mode, random);
  const witnesses = paths.flatMap((path) => witnessOf(mode, sent, path, random) ?? []);
  if (witnesses.length === 0) return;
  const unitsLevels: number[] = [];
  const improve: Improve = async (evidence) => {
    const cells = cellsOf(evidence);
    appendFileSync(`${name}.cells`, new Uint8Array(cells.values.buffer));
    unitsLevels.push(usualErrorLevels(evidence));
    return network ? corrected(evidence, await network(cells)) : evidence.guess;
  };
  rmSync(`${name}.cells`, { force: true });
  const rounds = roundsFor(witnesses[0].snrDb) + (random() < 0.3 ? 1 : 0);
  // With no network yet, only its first round can be shown.
  const learntRounds = network ? 2 + Math.floor(3 * random()) : 1;
  await restorePlanes(witnesses, {
    rounds: network ? rounds : rounds - 1 - Number(rounds > 3),
    learnt: { rounds: learntRounds, improve },
  });
  writeFileSync(`${name}.rgb`, sent.rgb);
  const { id, width, height } = mode;
  writeFileSync(`${name}.json`, JSON.stringify({ mode: id, width, height, unitsLevels, paths }));
}

const [folder, seed, weights] = process.argv.slice(2);
const network = weights ? networkOf(readFileSync(weights)) : undefined;
for (const card of globSync(`${folder}/*.png`).sort()) {
  const name = card.slice(0, -".png".length);
  await makeExample(name, seededRandom(1_000_003 * Number(seed) + Number(name.split(/[/\\]/).at(-1))), network);
  rmSync(card);
}
