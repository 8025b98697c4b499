/** Sends a test card over a simulated path and through the receiver. */
import sharp from "sharp";
import { seededRandom } from "../../core/random.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { Receiver } from "../../core/sstv/receive/receiver.ts";
import { simulatePath } from "../../core/sstv/simulate/path.ts";
import { pictureTones } from "../../core/sstv/transmit/picture-tones.ts";
import { sceneSvg } from "../../electron/station/receiving/simulated-band/scenes.ts";

export const RATE_HZ = 8000;

const cards = new Map();

/** A scene with lettering, at a mode's size. */
export async function card(modeId, scene = "sunset") {
  const { width, height } = modeById(modeId);
  const key = `${scene} ${width} ${height}`;
  if (!cards.has(key)) {
    const rgb = await sharp(Buffer.from(sceneSvg(scene, width, height)))
      .removeAlpha()
      .raw()
      .toBuffer();
    cards.set(key, { width, height, rgb: new Uint8Array(rgb) });
  }
  return cards.get(key);
}

export const tonesOf = async (modeId, scene) => [...pictureTones(modeById(modeId), await card(modeId, scene))];

/** The tones that start between two moments. */
export function between(tones, fromSeconds, toSeconds) {
  let elapsedMs = 0;
  return tones.filter(({ ms }) => {
    const startMs = elapsedMs;
    elapsedMs += ms;
    return startMs >= fromSeconds * 1000 && startMs < toSeconds * 1000 - 0.01;
  });
}

export const heardOver = (tones, path, seed = 1) => simulatePath(tones, path, RATE_HZ, seededRandom(seed));

export function listen(options = {}) {
  const events = [];
  const receiver = new Receiver({ sampleRateHz: RATE_HZ, paint: false, ...options }, (event) => events.push(event));
  const finish = () => {
    receiver.flush();
    return events.filter(({ type }) => type === "finished").map(({ reception }) => reception);
  };
  return { receiver, events, finish };
}

export function receive(audio, options) {
  const { receiver, finish } = listen(options);
  receiver.push(audio);
  return finish();
}

/** In decibels, over the given rows and away from the side edges. */
export function psnr(sent, got, { first, end } = { first: 0, end: sent.height }) {
  const margin = Math.round(sent.width / 40);
  let [squares, count] = [0, 0];
  for (let y = first; y < end; y++) {
    for (let at = 3 * (y * sent.width + margin); at < 3 * ((y + 1) * sent.width - margin); at++, count++) {
      squares += (sent.rgb[at] - got.rgb[at]) ** 2;
    }
  }
  return 10 * Math.log10((255 ** 2 * count) / squares);
}

export function inGrey(picture) {
  const { rgb } = picture;
  const luma = (at) => 0.299 * rgb[at] + 0.587 * rgb[at + 1] + 0.114 * rgb[at + 2];
  return { ...picture, rgb: rgb.map((_, at) => Math.round(luma(at - (at % 3)))) };
}
