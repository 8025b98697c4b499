/** Finding unmodulated carriers in a block of complex signal, and taking them out. Frequencies are in cycles a sample. */
import { blankSignal, type ComplexSignal, rotated } from "./complex.ts";
import { WindowedFft } from "./fft.ts";
import { centred, peakOffset, runningSums } from "./statistics.ts";

export interface SteadyTone {
  frequency: number;
  /** Its bin's power, over that of the bins round it. */
  prominence: number;
}

/** In bins: the window's main lobe, and the neighbours that a tone is compared with. */
const LOBE = 4;
const SURROUNDINGS = 40;

const transforms = new Map<number, WindowedFft>();

/** Of the block's middle, as far as a power of two reaches. Zero frequency comes first. */
export function powerSpectrum({ re, im }: ComplexSignal): Float32Array {
  const size = 2 ** Math.floor(Math.log2(re.length));
  const fft = transforms.get(size) ?? new WindowedFft(size);
  transforms.set(size, fft);
  return fft.powersAt((re.length - size) >> 1, re, im).slice();
}

/** The lines in a power spectrum that stand at least so high, strongest first. */
export function steadyTones(spectrum: Float32Array, leastProminence: number): SteadyTone[] {
  const size = spectrum.length;
  const power = new Float32Array(size + 2 * SURROUNDINGS);
  power.set(spectrum.subarray(-SURROUNDINGS));
  power.set(spectrum, SURROUNDINGS);
  power.set(spectrum.subarray(0, SURROUNDINGS), size + SURROUNDINGS);
  const sums = runningSums(power);
  const least = sums[power.length] / size;
  const found: (SteadyTone & { power: number })[] = [];
  for (let bin = SURROUNDINGS; bin < size + SURROUNDINGS; bin++) {
    if (power[bin] <= least || power[bin] < power[bin - 1] || power[bin] <= power[bin + 1]) continue;
    const around = sums[bin - LOBE] - sums[bin - SURROUNDINGS] + sums[bin + SURROUNDINGS + 1] - sums[bin + LOBE + 1];
    const prominence = (2 * (SURROUNDINGS - LOBE) * power[bin]) / around;
    if (!(prominence >= leastProminence)) continue;
    const [before, at, after] = [-1, 0, 1].map((step) => Math.log(power[bin + step] + 1e-30));
    const frequency = centred((bin - SURROUNDINGS + peakOffset(before, at, after)) / size, 1);
    found.push({ frequency, prominence, power: power[bin] });
  }
  return found.sort((a, b) => b.power - a.power);
}

/** Takes the best-fitting parabola out of the values, in place. */
function removeParabola(values: Float32Array): void {
  const { length } = values;
  const step = 2 / length;
  let [level, slope, bend] = [0, 0, 0];
  for (let index = 0, x = step / 2 - 1; index < length; index++, x += step) {
    level += values[index];
    slope += values[index] * x;
    bend += values[index] * (1.5 * x * x - 0.5);
  }
  [level, slope, bend] = [level / length, (3 * slope) / length, (5 * bend) / length];
  for (let index = 0, x = step / 2 - 1; index < length; index++, x += step) {
    values[index] -= level + slope * x + bend * (1.5 * x * x - 0.5);
  }
}

/** The tone may fade and drift a little within the block. The notch is three cycles a block wide. */
export function withoutTone(signal: ComplexSignal, frequency: number): ComplexSignal {
  const turns = new Float32Array(signal.re.length);
  if (turns.length === 0) return blankSignal(0);
  for (let index = 0; index < turns.length; index++) turns[index] = index * frequency - Math.floor(index * frequency);
  const mixed = rotated(signal, turns, -1);
  removeParabola(mixed.re);
  removeParabola(mixed.im);
  return rotated(mixed, turns, 1);
}
