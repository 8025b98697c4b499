import type { ComplexSignal } from "../dsp/complex.ts";
import { WindowedFft } from "../dsp/fft.ts";
import { clamp, indexOfMax, median } from "../dsp/statistics.ts";

const SIZE = 1024;
const PIECES_PER_LOOK = 12;
const MEMORY = 0.85;

/** A running spectrum of wide I/Q, for finding a signal that was not recorded at the centre. */
export class Spectrum {
  private readonly fft = new WindowedFft(SIZE);
  /** Lowest frequency first. */
  private readonly power = new Float32Array(SIZE);

  constructor(private readonly rateHz: number) {}

  observe(signal: ComplexSignal): void {
    const { power } = this;
    for (let bin = 0; bin < SIZE; bin++) power[bin] *= MEMORY;
    const hop = Math.max(SIZE, Math.floor(signal.re.length / PIECES_PER_LOOK));
    for (let at = 0; at + SIZE <= signal.re.length; at += hop) {
      const { re, im } = this.fft.at(at, signal.re, signal.im);
      for (let bin = 0; bin < SIZE; bin++) power[bin ^ (SIZE / 2)] += re[bin] ** 2 + im[bin] ** 2;
    }
  }

  /** The band of this width that stands highest. Amplitudes are summed, so that a lone carrier counts for little. */
  strongest(widthHz: number): { centreHz: number; excess: number } {
    const binHz = this.rateHz / SIZE;
    const width = clamp(Math.round(widthHz / binHz), 1, SIZE);
    // Medians of neighbours remove the spike that most receivers have at their centre.
    const levels = this.power.map((_, bin) => Math.sqrt(median(this.power.subarray(Math.max(0, bin - 3), bin + 4))));
    const floor = Math.min(median(levels), levels.toSorted()[SIZE >> 2] * 1.1);
    const sums = new Float64Array(SIZE + 1);
    for (let bin = 0; bin < SIZE; bin++) sums[bin + 1] = sums[bin] + levels[bin] - floor;
    const first = indexOfMax(sums.subarray(width).map((sum, bin) => sum - sums[bin]));
    let [excess, moment] = [1e-20, 0];
    for (let bin = first; bin < first + width; bin++) {
      const over = Math.max(0, levels[bin] ** 2 - floor ** 2);
      excess += over;
      moment += over * (bin - SIZE / 2);
    }
    return { centreHz: (moment / excess) * binHz, excess };
  }
}
