/**
 * Makes mono of a file whose signal may be on any channel, on two in phase or in antiphase, or beside a louder
 * channel of something else. It samples the spectrum of each mix and follows the one that most looks like a signal.
 */

import { WindowedFft } from "../../../core/dsp/fft.ts";
import { indexOfMax, mean, median } from "../../../core/dsp/statistics.ts";

interface Mix {
  /** The channel that is taken, and the weight of the second channel beside it. */
  channel: number;
  second: -1 | 0 | 1;
  /** Average power in each bin. */
  power: Float64Array;
}

const WINDOW_SECONDS = 0.016;
const SECONDS_BETWEEN_LOOKS = 0.1;
const MEMORY_SECONDS = 2;
/** Another mix must be this much better, because a switch can put a click in the picture. */
const HYSTERESIS = 1.6;
/** No mix counts as cleaner than this, so two clean ones never take turns. */
const BEST_RATIO = 100;

export class ChannelChooser {
  private readonly size: number;
  private ffts: WindowedFft[] = [];
  private mixes: Mix[] = [];
  private chosen = 0;
  private out = new Float32Array(0);

  constructor(private readonly rateHz: number) {
    this.size = 2 ** Math.round(Math.log2(WINDOW_SECONDS * rateHz));
  }

  /** The result may be one of the channels, or memory that the next call reuses. */
  mono(channels: Float32Array[]): Float32Array {
    if (channels.length === 1) return channels[0];
    if (this.mixes.length !== channels.length + 2) this.listMixes(channels.length);
    const { length } = channels[0];
    const stride = Math.round(SECONDS_BETWEEN_LOOKS * this.rateHz);
    for (let end = length; end >= this.size; end -= stride) this.look(channels, end - this.size);
    this.choose();
    const { channel, second } = this.mixes[this.chosen];
    if (second === 0) return channels[channel];
    if (this.out.length !== length) this.out = new Float32Array(length);
    const [left, right] = channels;
    const { out } = this;
    for (let at = 0; at < length; at++) out[at] = 0.5 * (left[at] + second * right[at]);
    return out;
  }

  private bin = (hz: number): number => Math.round((hz * this.size) / this.rateHz);

  private listMixes(channelCount: number): void {
    const mix = (channel: number, second: Mix["second"]): Mix => ({
      channel,
      second,
      power: new Float64Array(this.bin(3000)),
    });
    this.mixes = [mix(0, 1), mix(0, -1), ...Array.from({ length: channelCount }, (_, channel) => mix(channel, 0))];
    this.ffts = Array.from({ length: channelCount }, () => new WindowedFft(this.size));
    this.chosen = 0;
  }

  private look(channels: Float32Array[], start: number): void {
    const spectra = channels.map((samples, channel) => this.ffts[channel].at(start, samples));
    for (const { channel, second, power } of this.mixes) {
      for (let bin = 0; bin < power.length; bin++) {
        const re = spectra[channel].re[bin] + second * spectra[1].re[bin];
        const im = spectra[channel].im[bin] + second * spectra[1].im[bin];
        power[bin] += ((re * re + im * im - power[bin]) * SECONDS_BETWEEN_LOOKS) / MEMORY_SECONDS;
      }
    }
  }

  /** Power where pictures are sent, over the noise between their tones and the speech or hum below them. */
  private choose(): void {
    const signals = this.mixes.map(({ power }) => mean(power, this.bin(1100), this.bin(2500)));
    // Without this, what a codec leaks into a silent mix would rival the signal itself.
    const leakage = 1e-5 * Math.max(...signals) + 1e-30;
    const scores = this.mixes.map(({ power }, index) => {
      const noise = median(power.subarray(this.bin(300))) + mean(power, this.bin(300), this.bin(900));
      return Math.min(BEST_RATIO, signals[index] / (noise + leakage));
    });
    const best = indexOfMax(scores);
    if (scores[best] > HYSTERESIS * scores[this.chosen]) this.chosen = best;
  }
}
