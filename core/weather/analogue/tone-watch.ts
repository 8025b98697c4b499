import { Fft, hannWindow } from "../../dsp/fft.ts";
import { indexOfMax, mean, peakOffset } from "../../dsp/statistics.ts";

const SIZE = 2048;
const LOWEST_HZ = 1100;
/** A chart's paper and a subcarrier each hold most of their signal's power; a shade of an SSTV picture seldom does. */
const LEAST_SHARE = 0.4;
const PURE_SHARE = 0.97;
const TONE_HALF_WIDTH_HZ = 25;
const HIGHEST_HZ = 2750;
/** Over the mean of the band; noise peaks at about 7. */
const PROMINENCE = 14;
const SAME_TONE_HZ = 4;

/**
 * Every weather signal has one tone that is nearly always there: the subcarrier, or the white or black of a chart.
 * A small spectrum of a short snatch finds it at almost no cost.
 */
export class ToneWatch {
  /** The samples that `look` wants. */
  readonly snatchLength: number;
  private readonly fft = new Fft(SIZE);
  private readonly window = hannWindow(SIZE);
  private readonly re = new Float32Array(SIZE);
  private readonly im = new Float32Array(SIZE);
  private readonly stride: number;
  private readonly binHz: number;
  private pureSnatches = 0;
  private recentHz: number[] = [];

  constructor(rateHz: number) {
    this.stride = Math.max(1, Math.floor(rateHz / 11_000));
    this.snatchLength = SIZE * this.stride;
    this.binHz = rateHz / this.snatchLength;
  }

  /** The strongest tone, and in how many of the last six snatches it was the strongest. A bare carrier is none. */
  look(snatch: Float32Array): { hz: number; sightings: number } | null {
    const hz = this.strongest(snatch);
    this.recentHz = [...this.recentHz.slice(-5), hz];
    // Tape wow moves a subcarrier further than a steady tone moves.
    const tolerance = Math.abs(hz - 2400) < 50 ? 4 * SAME_TONE_HZ : SAME_TONE_HZ;
    const same = this.recentHz.filter((other) => Math.abs(other - hz) < tolerance);
    const isBareCarrier = this.pureSnatches >= this.recentHz.length;
    return same.length && !isBareCarrier ? { hz: mean(same), sightings: same.length } : null;
  }

  private strongest(snatch: Float32Array): number {
    const { re, im, stride, binHz, window } = this;
    for (let index = 0; index < SIZE; index++) {
      let sum = 0;
      for (let part = 0; part < stride; part++) sum += snatch[index * stride + part];
      re[index] = sum * window[index];
    }
    this.fft.forward(re, im.fill(0));
    const [low, high] = [LOWEST_HZ, HIGHEST_HZ].map((hz) => Math.round(hz / binHz));
    for (let bin = low - 1; bin <= high; bin++) re[bin] = re[bin] * re[bin] + im[bin] * im[bin];
    const peak = indexOfMax(re, low, high);
    if (!(re[peak] > PROMINENCE * mean(re, low, high))) return Number.NaN;
    const reach = Math.round(TONE_HALF_WIDTH_HZ / binHz);
    const tonePower = mean(re, peak - 2, peak + 3) * 5;
    this.pureSnatches = tonePower > PURE_SHARE * mean(re, low, high) * (high - low) ? this.pureSnatches + 1 : 0;
    // Noise's median power is 0.69 of its mean.
    const noise = re.slice(low, high).sort()[(high - low) >> 1] / Math.LN2;
    const excess = (from: number, to: number) => (mean(re, from, to) - noise) * (to - from);
    if (excess(Math.max(low, peak - reach), Math.min(high, peak + reach + 1)) < LEAST_SHARE * excess(low, high))
      return Number.NaN;
    return (peak + peakOffset(Math.log(re[peak - 1]), Math.log(re[peak]), Math.log(re[peak + 1]))) * binHz;
  }
}
