import { blankSignal, type ComplexSignal, phaseSteps, powerOf } from "../dsp/complex.ts";
import { lowPassTaps } from "../dsp/fir.ts";
import { clamp, decibels, mean } from "../dsp/statistics.ts";
import { StreamFilter } from "../dsp/stream-filter.ts";
import { SignalTape } from "../dsp/tape.ts";
import { Downconverter, Mixer } from "./downconverter.ts";

export const IQ_AUDIO_RATE_HZ = 48_000;

/** For each: where the channel's middle lies from the dial, and half its width. */
const CHANNELS = {
  "wide-fm": { middleHz: 0, halfWidthHz: 21_000, transitionHz: 5000 },
  fm: { middleHz: 0, halfWidthHz: 8000, transitionHz: 2000 },
  usb: { middleHz: 1700, halfWidthHz: 1500, transitionHz: 400 },
  lsb: { middleHz: -1700, halfWidthHz: 1500, transitionHz: 400 },
};
export type Demodulation = keyof typeof CHANNELS;

const SSB_LEVEL = 0.2;
/** The gain settles over about a second and the mistuning, which FM shows as a steady level, over a tenth. */
const GAIN_SAMPLES = IQ_AUDIO_RATE_HZ;
const LEVEL_SAMPLES = IQ_AUDIO_RATE_HZ / 10;

/** A receiver in software: from wide I/Q to the audio that a radio would give. */
export class AudioDemodulator {
  /** The dial, from the centre of the I/Q. Change it at any time to follow Doppler. */
  dialHz = 0;
  /** Power in the channel, from full scale. */
  levelDb = -120;
  private readonly downconverter: Downconverter;
  private readonly mixer = new Mixer();
  private demodulation!: Demodulation;
  private filters!: [StreamFilter, StreamFilter];
  /** Starts with the sample before the block, which the discriminator needs. */
  private readonly unread = new SignalTape();
  private steadyLevel = 0;
  private power = 0;

  constructor(rateHz: number, demodulation: Demodulation) {
    this.downconverter = new Downconverter(rateHz, IQ_AUDIO_RATE_HZ, 20_000);
    this.unread.append(blankSignal(1));
    this.choose(demodulation);
  }

  choose(demodulation: Demodulation): void {
    if (demodulation === this.demodulation) return;
    this.demodulation = demodulation;
    const { halfWidthHz, transitionHz } = CHANNELS[demodulation];
    const taps = lowPassTaps(halfWidthHz / IQ_AUDIO_RATE_HZ, transitionHz / IQ_AUDIO_RATE_HZ);
    this.filters = [new StreamFilter(taps), new StreamFilter(taps)];
  }

  push(signal: ComplexSignal): Float32Array {
    const { middleHz } = CHANNELS[this.demodulation];
    this.downconverter.centreHz = this.dialHz + middleHz;
    const wide = this.downconverter.push(signal);
    const channel = { re: this.filters[0].push(wide.re), im: this.filters[1].push(wide.im) };
    if (channel.re.length === 0) return channel.re;
    const power = mean(powerOf(channel));
    this.levelDb = decibels(clamp(power, 1e-9, 1));
    return middleHz === 0 ? this.frequencyOf(channel) : this.sidebandOf(channel, middleHz, power);
  }

  private frequencyOf(channel: ComplexSignal): Float32Array {
    this.unread.append(channel);
    const audio = phaseSteps(this.unread.samples);
    this.unread.forgetBefore(this.unread.re.end - 1);
    const gain = (0.8 * IQ_AUDIO_RATE_HZ) / CHANNELS[this.demodulation].halfWidthHz;
    for (let index = 0; index < audio.length; index++) {
      this.steadyLevel += (audio[index] - this.steadyLevel) / LEVEL_SAMPLES;
      audio[index] = gain * (audio[index] - this.steadyLevel);
    }
    return audio;
  }

  private sidebandOf(channel: ComplexSignal, middleHz: number, power: number): Float32Array {
    const before = Math.max(this.power, power / 4) + 1e-20;
    this.power = before + (power - before) * Math.min(1, channel.re.length / GAIN_SAMPLES);
    const gain = SSB_LEVEL / Math.sqrt(this.power);
    return this.mixer.shift(channel, -middleHz / IQ_AUDIO_RATE_HZ).re.map((sample) => sample * gain);
  }
}
