import { Fft, hannWindow } from "../dsp/fft.ts";
import { Resampler } from "../dsp/resampler.ts";
import { median, quantile, sum } from "../dsp/statistics.ts";

export interface ChannelReport {
  busy: boolean;
  /** The 1750 Hz tone that calls a repeater. */
  accessTone: boolean;
}

const RATE_HZ = 8000;
const FRAME = 512;
const HOP = FRAME / 2;
const FRAMES_PER_REPORT = 8;
export const REPORT_MS = (1000 * HOP * FRAMES_PER_REPORT) / RATE_HZ;

const binOf = (hz: number) => Math.round((hz * FRAME) / RATE_HZ);
/** Inside any receiver's voice filter. */
const BAND = { low: binOf(450), high: binOf(2450) };
const TONE = { low: binOf(1690), high: binOf(1810) };
const SMOOTHING_BINS = 5;
/** Noise alone stays about 2 dB under this. */
const PEAK_RATIO = 10 ** (5.5 / 10);
const RISE_RATIO = 10 ** (6 / 10);
/** Mean square of a closed squelch, hum and all: −65 dB. */
const SILENCE = 10 ** (-65 / 10);
const FLOOR_REPORTS = Math.round(300_000 / REPORT_MS);
/** The quietest tenth of the last minutes, rather than the quietest moment, which is our own muted receiver. */
const FLOOR_QUANTILE = 0.1;

/** How far the strongest 80 Hz stands above the noise, whose slope (de-emphasis, tone controls) is allowed for. */
function peakRatio(band: Float32Array): number {
  const third = Math.floor(band.length / 3);
  const low = { bin: BAND.low + third / 2, power: median(band.subarray(0, third)) };
  const high = { bin: BAND.high - third / 2, power: median(band.subarray(-third)) };
  const slope = Math.log(high.power / low.power) / Math.log(high.bin / low.bin);
  const flat = band.map((power, index) => power / (low.power * ((BAND.low + index) / low.bin) ** slope));
  const smoothed = flat.subarray(SMOOTHING_BINS - 1).map((_, index) => sum(flat, index, index + SMOOTHING_BINS));
  return Math.max(...smoothed) / SMOOTHING_BINS;
}

/** Tells a channel in use from noise or a closed squelch, from the receiver's audio alone. */
export class ChannelMonitor {
  private readonly resampler: Resampler;
  private readonly fft = new Fft(FRAME);
  private readonly window = hannWindow(FRAME);
  private readonly frame = new Float32Array(FRAME);
  private readonly power = new Float32Array(FRAME / 2);
  private readonly recentLevels: number[] = [];
  private filled = 0;
  private frames = 0;

  constructor(
    sampleRateHz: number,
    private readonly report: (report: ChannelReport) => void,
  ) {
    this.resampler = new Resampler(sampleRateHz, RATE_HZ);
  }

  push(samples: Float32Array): void {
    for (const sample of this.resampler.push(samples)) {
      this.frame[this.filled++] = sample;
      if (this.filled === FRAME) this.analyse();
    }
  }

  private analyse(): void {
    const re = this.frame.map((sample, index) => sample * this.window[index]);
    const im = new Float32Array(FRAME);
    this.fft.forward(re, im);
    for (let bin = BAND.low; bin < BAND.high; bin++) this.power[bin] += re[bin] ** 2 + im[bin] ** 2;
    this.frame.copyWithin(0, HOP);
    this.filled = FRAME - HOP;
    if (++this.frames % FRAMES_PER_REPORT > 0) return;
    this.report(this.judge());
    this.power.fill(0);
  }

  private judge(): ChannelReport {
    const band = this.power.subarray(BAND.low, BAND.high);
    const total = sum(band);
    const level = (2 * total) / (FRAMES_PER_REPORT * FRAME ** 2 * (3 / 8));
    if (this.recentLevels.push(level) > FLOOR_REPORTS) this.recentLevels.shift();
    if (level < SILENCE) return { busy: false, accessTone: false };
    // Data modes and an opening squelch have no peak, but they lift the level.
    const risen = level > RISE_RATIO * Math.max(SILENCE, quantile(this.recentLevels, FLOOR_QUANTILE));
    const busy = risen || !(peakRatio(band) < PEAK_RATIO);
    return { busy, accessTone: busy && sum(this.power, TONE.low, TONE.high) > total / 2 };
  }
}
