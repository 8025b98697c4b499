import { Fft, hannWindow } from "./fft.ts";
import { type MeterReading, SILENCE_DB, SPECTRUM_BINS, SPECTRUM_FLOOR_DB, SPECTRUM_TOP_HZ } from "./meter-reading.ts";

const READINGS_PER_SECOND = 20;
const WINDOW_SECONDS = 0.07;
const CLIPPING_LEVEL = 0.985;

/** The input's level and spectrum, for the level meter and the waterfall. */
export class Meter {
  private readonly fft: Fft;
  private readonly window: Float32Array;
  private readonly recent: Float32Array;
  private readonly hop: number;
  private oldest = 0;
  private sinceReading = 0;
  private peak = 0;

  constructor(
    private readonly sampleRateHz: number,
    private readonly onReading: (reading: MeterReading) => void,
  ) {
    const length = Math.round(sampleRateHz * WINDOW_SECONDS);
    this.fft = new Fft(2 ** Math.ceil(Math.log2(length)));
    this.window = hannWindow(length);
    this.recent = new Float32Array(length);
    this.hop = Math.round(sampleRateHz / READINGS_PER_SECOND);
  }

  push(samples: Float32Array): void {
    for (let at = 0; at < samples.length; at++) {
      this.recent[this.oldest] = samples[at];
      if (++this.oldest === this.recent.length) this.oldest = 0;
      this.peak = Math.max(this.peak, Math.abs(samples[at]));
      if (++this.sinceReading < this.hop) continue;
      this.sinceReading = 0;
      const peakDb = Math.max(SILENCE_DB, 20 * Math.log10(this.peak));
      this.onReading({ peakDb, clipping: this.peak >= CLIPPING_LEVEL, spectrum: this.spectrum() });
      this.peak = 0;
    }
  }

  private spectrum(): Uint8Array {
    const { recent, window, fft } = this;
    const re = new Float32Array(fft.size);
    const im = new Float32Array(fft.size);
    for (let at = 0; at < recent.length; at++) re[at] = window[at] * recent[(this.oldest + at) % recent.length];
    fft.forward(re, im);
    const linesPerBin = ((SPECTRUM_TOP_HZ / SPECTRUM_BINS) * fft.size) / this.sampleRateHz;
    const levels = Uint8ClampedArray.from({ length: SPECTRUM_BINS }, (_, bin) => {
      const line = Math.round(bin * linesPerBin);
      const amplitude = (4 * Math.hypot(re[line], im[line])) / recent.length;
      return 2 * (20 * Math.log10(amplitude) - SPECTRUM_FLOOR_DB);
    });
    return new Uint8Array(levels.buffer);
  }
}
