import type { ComplexSignal } from "./complex.ts";
import { type FilterBank, filterBank, halfLengthFor, sampleThrough, windowedSinc } from "./fir.ts";

/** Picks one band out of real audio and gives its analytic signal, at the same amplitude and frequencies. */
export class AnalyticFilter {
  readonly #cosine: FilterBank;
  readonly #sine: FilterBank;

  /** The band's edges, 6 dB down, and their width, in cycles a sample. */
  constructor(low: number, high: number, transition: number) {
    const halfLength = halfLengthFor(transition);
    const bank = (wave: (angle: number) => number): FilterBank =>
      filterBank(halfLength, 1, (lag) => {
        return 2 * windowedSinc(lag, (high - low) / 2, halfLength) * wave(-Math.PI * (low + high) * lag);
      });
    this.#cosine = bank(Math.cos);
    this.#sine = bank(Math.sin);
  }

  /** Input samples needed on either side of an output. */
  get reach(): number {
    return this.#cosine.lead;
  }

  /** `count` outputs, one for every `step` inputs from input `start` on. Both are whole numbers. */
  read(audio: Float32Array, start: number, step: number, count: number): ComplexSignal {
    return {
      re: sampleThrough(this.#cosine, audio, start, step, count),
      im: sampleThrough(this.#sine, audio, start, step, count),
    };
  }
}
