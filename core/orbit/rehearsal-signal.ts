import { hasDot, LETTER_HEIGHT, LETTER_WIDTH } from "../camera/block-letters.ts";
import { type Colour, paint } from "../camera/patterns.ts";
import type { Picture } from "../picture.ts";
import { gaussian, seededRandom } from "../random.ts";
import type { Mode } from "../sstv/mode.ts";
import { modeById } from "../sstv/modes.ts";
import { modulateAll } from "../sstv/transmit/modulator.ts";

export const REHEARSAL_RATE_HZ = 8000;
/** One picture and the pause after it, as the ISS sends them. */
export const REHEARSAL_SLOT_SECONDS = 180;
const MODE_ID = "pd-120";
const LEAD_SECONDS = 30;
const NOISE_RMS = 0.03;

/** The earth's limb from orbit, with the satellite's name and a word that nobody can mistake. */
function rehearsalCard(mode: Mode, name: string): Picture {
  const inked = (text: string, centreY: number, x: number, y: number) => {
    const dot = Math.min(0.016, 0.9 / (text.length * (LETTER_WIDTH + 1)));
    const column = Math.floor((x - 0.5) / dot + (text.length * (LETTER_WIDTH + 1)) / 2);
    const row = Math.floor(((y - centreY) * mode.height) / mode.width / dot + LETTER_HEIGHT / 2);
    return hasDot(text[Math.floor(column / (LETTER_WIDTH + 1))] ?? " ", column % (LETTER_WIDTH + 1), row);
  };
  const title = name.toUpperCase().slice(0, 20);
  return paint(mode, (x, y): Colour => {
    if (inked(title, 0.2, x, y)) return [255, 255, 255];
    if (inked("REHEARSAL", 0.42, x, y)) return [245, 180, 60];
    const height = Math.hypot(x - 0.5, y - 2.1) - 1.45;
    const glow = Math.exp(-Math.abs(height) * (height > 0 ? 28 : 5));
    return height > 0
      ? [6 + 90 * glow, 8 + 160 * glow, 22 + 230 * glow]
      : [10 + 130 * glow, 50 + 150 * glow, 120 + 135 * glow];
  });
}

/** What a receiver would hear for as many seconds as `snrDb` has entries, one a second. */
export function rehearsalAudio(name: string, snrDb: number[], seed: number): Float32Array {
  const mode = modeById(MODE_ID);
  const part = { kind: "picture", modeId: MODE_ID, picture: rehearsalCard(mode, name) } as const;
  const clean = modulateAll({ parts: [part] }, { sampleRateHz: REHEARSAL_RATE_HZ });
  const random = seededRandom(seed);
  const noiseIn2500Hz = NOISE_RMS * Math.sqrt(2500 / (REHEARSAL_RATE_HZ / 2));
  // The modulator's tone has an RMS of one half.
  const gains = snrDb.map((db) => 2 * noiseIn2500Hz * 10 ** (db / 20));
  return new Float32Array(snrDb.length * REHEARSAL_RATE_HZ).map((_, at) => {
    const signal = clean[at - LEAD_SECONDS * REHEARSAL_RATE_HZ] ?? 0;
    return signal * gains[Math.floor(at / REHEARSAL_RATE_HZ)] + NOISE_RMS * gaussian(random);
  });
}

/** A plausible signal: it falls with range, near the horizon, and off the antenna's beam. */
export function rehearsalSnrDb(rangeRatio: number, elevationDeg: number, offBeamWidths: number): number {
  return (
    24 -
    20 * Math.log10(rangeRatio) -
    10 * Math.exp(-Math.max(0, elevationDeg) / 5) -
    Math.min(25, 12 * offBeamWidths ** 2)
  );
}
