import { Fft, hannWindow } from "../../dsp/fft.ts";
import { indexOfMax, mean, peakOffset, sum } from "../../dsp/statistics.ts";

const SIZE = 2048;
const LOWEST_HZ = 800;
const HIGHEST_HZ = 2900;
/** The share of the spectrum that each snatch leaves standing. */
const MEMORY = 0.8;
/** Over the middle of the band's levels; noise peaks at about 2.5. */
const PROMINENCE = 5;
/** In bins: what a bare carrier fills, and where modulation shows beside it. */
const LOBE = 3;
const SKIRT = 20;
/** What modulation puts beside a tone, as shares of it; and what chance does, as a share of the noise there. */
const MODULATION = { least: 0.008, usual: 0.025, ofNoise: 0.45 };
const MOST_CARRIERS = 3;
/** A dense chart's paper is this blurred. */
export const SAME_TONE_HZ = 40;

/**
 * Every weather signal has one tone that is nearly always there: the subcarrier, or the white or black of a chart.
 * Small spectra of short snatches find it at almost no cost.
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
  private readonly firstBin: number;
  /** The band and a skirt on either side: in the latest snatch, and in the last few. */
  private readonly latest: Float32Array;
  private readonly usual: Float32Array;
  private recentHz: number[] = [];

  constructor(rateHz: number) {
    this.stride = Math.max(1, Math.floor(rateHz / 11_000));
    this.snatchLength = SIZE * this.stride;
    this.binHz = rateHz / this.snatchLength;
    this.firstBin = Math.round(LOWEST_HZ / this.binHz) - SKIRT;
    this.latest = new Float32Array(Math.round((HIGHEST_HZ - LOWEST_HZ) / this.binHz) + 2 * SKIRT);
    this.usual = this.latest.slice();
  }

  /** The strongest tone that is no bare carrier, and in how many of the last six snatches it was that. */
  look(snatch: Float32Array): { hz: number; sightings: number } | null {
    this.observe(snatch);
    const hz = this.strongest();
    this.recentHz = [...this.recentHz.slice(-5), hz];
    const sightings = this.recentHz.filter((other) => Math.abs(other - hz) < SAME_TONE_HZ).length;
    return sightings ? { hz, sightings } : null;
  }

  forget(): void {
    this.usual.fill(0);
    this.recentHz = [];
  }

  private observe(snatch: Float32Array): void {
    const { re, im, stride, window, latest, usual, firstBin } = this;
    for (let index = 0; index < SIZE; index++) {
      let total = 0;
      for (let part = 0; part < stride; part++) total += snatch[index * stride + part];
      re[index] = total * window[index];
    }
    this.fft.forward(re, im.fill(0));
    for (let bin = 0; bin < latest.length; bin++) latest[bin] = re[firstBin + bin] ** 2 + im[firstBin + bin] ** 2;
    // Each snatch has one vote, however loud it is.
    const gain = 1 / (sum(latest) + 1e-20);
    for (let bin = 0; bin < latest.length; bin++) {
      latest[bin] *= gain;
      usual[bin] = MEMORY * usual[bin] + (1 - MEMORY) * latest[bin];
    }
  }

  private strongest(): number {
    const { usual, latest } = this;
    const end = usual.length - SKIRT;
    // Most snatches hold only noise, and are spared the sorting.
    if (!(usual[indexOfMax(usual, SKIRT, end)] > 0.6 * PROMINENCE * mean(usual))) return Number.NaN;
    const power = usual.slice();
    const floor = usual.toSorted()[usual.length >> 1];
    for (let tried = 0; tried <= MOST_CARRIERS; tried++) {
      const peak = indexOfMax(power, SKIRT, end);
      if (!(power[peak] > PROMINENCE * floor)) break;
      // An FM receiver's de-emphasis leaves less noise round a subcarrier than in the rest of the band.
      const nearby = usual.slice(Math.max(0, peak - 3 * SKIRT), peak + 3 * SKIRT).sort();
      const noise = Math.min(floor, nearby[nearby.length >> 1]);
      const excess = (reach: number) => sum(power, peak - reach, peak + reach + 1) - (2 * reach + 1) * noise;
      const sure = MODULATION.least * excess(LOBE) + MODULATION.ofNoise * 2 * (SKIRT - LOBE) * noise;
      const least = Math.min(sure, MODULATION.usual * excess(LOBE));
      if (excess(SKIRT) - excess(LOBE) > least) {
        const isStillThere =
          mean(latest, peak - LOBE, peak + LOBE + 1) > 0.1 * mean(power, peak - LOBE, peak + LOBE + 1);
        const [before, at, after] = [-1, 0, 1].map((step) => Math.log(power[peak + step]));
        return isStillThere ? (this.firstBin + peak + peakOffset(before, at, after)) * this.binHz : Number.NaN;
      }
      power.fill(floor, peak - 2 * LOBE, peak + 2 * LOBE + 1);
    }
    return Number.NaN;
  }
}
