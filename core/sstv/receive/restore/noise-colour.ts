import type { ComplexSignal } from "../../../dsp/complex.ts";
import { Fft, hannWindow } from "../../../dsp/fft.ts";
import { clamp, mean, range, valueAt } from "../../../dsp/statistics.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { CELL_SHIFT, type Conditions, SLOT_SHIFT } from "./conditions.ts";

const SIZE = 32;
const FRAMES = 1500;
/** Noise is taken to be white until more frames than this say otherwise. */
const WHITE_FRAMES = 30;
/** Where the signal is clearer than this, its own edges move the amplitude more than noise does. */
const CLEAR_HZ = 30_000;
/** The lowest bins hold the carrier. */
const FIRST_BIN = 3;
const MOST_EXCESS = 10;

/** Noise density at a distance from the carrier, over the density that `Conditions` gives. */
export type NoiseColour = (hz: number) => number;

/** An FM receiver's noise is far from white: it rises with pitch, or after de-emphasis falls. */
export function measureNoiseColour(
  demodulated: ComplexSignal,
  carrier: ComplexSignal,
  conditions: Conditions,
): NoiseColour {
  const fft = new Fft(SIZE);
  const window = hannWindow(SIZE);
  const [re, im] = [new Float32Array(SIZE), new Float32Array(SIZE)];
  const sums = new Float32Array(SIZE / 2).fill(WHITE_FRAMES);
  let total = WHITE_FRAMES;
  for (const frame of range(FRAMES)) {
    const first = Math.floor((frame * (carrier.re.length - SIZE)) / FRAMES);
    const noise = conditions.noiseDensity[first >> SLOT_SHIFT];
    const isCalm = conditions.calm
      .subarray(first >> CELL_SHIFT, (first + SIZE) >> CELL_SHIFT)
      .every((calm) => calm > 0.5);
    if (!(noise > 0 && isCalm)) continue;
    for (let i = 0; i < SIZE; i++) {
      const [x, y] = [carrier.re[first + i], carrier.im[first + i]];
      re[i] = (demodulated.re[first + i] * x + demodulated.im[first + i] * y) / Math.sqrt(x * x + y * y + 1e-30);
    }
    const level = mean(re);
    for (let i = 0; i < SIZE; i++) re[i] = (re[i] - level) * window[i];
    fft.forward(re, im.fill(0));
    const weight = 1 / (1 + (conditions.signalPower[first >> SLOT_SHIFT] / noise / CLEAR_HZ) ** 2);
    const whitePower = (noise / 2) * HEARD_RATE_HZ * (3 / 8) * SIZE;
    for (let bin = 0; bin < sums.length; bin++) sums[bin] += (weight * (re[bin] ** 2 + im[bin] ** 2)) / whitePower;
    total += weight;
  }
  const excess = sums.map((_, bin) => clamp(sums[Math.max(bin, FIRST_BIN)] / total, 1, MOST_EXCESS));
  return (hz) => valueAt(excess, (hz * SIZE) / HEARD_RATE_HZ);
}
