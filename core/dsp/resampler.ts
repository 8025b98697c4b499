import { type FilterBank, filterBank, halfLengthFor, viewThrough, windowedSinc } from "./fir.ts";
import { Tape } from "./tape.ts";

/** Rounding to the nearest of this many phases errs by less than −60 dB. */
const MOST_PHASES = 512;

const greatestDivisor = (a: number, b: number): number => (b < 1e-9 ? a : greatestDivisor(b, a % b));

/** Changes a stream's sample rate, by any ratio. Output n is the signal at exactly n / `toHz`: there is no delay. */
export class Resampler {
  readonly #bank: FilterBank;
  readonly #step: number;
  readonly #input = new Tape();
  #made = 0;

  /** Everything below `passHz` comes through flat and free of aliases. A lower one makes a shorter filter. */
  constructor(fromHz: number, toHz: number, passHz = 0.42 * Math.min(fromHz, toHz)) {
    const slowerHz = Math.min(fromHz, toHz);
    const halfLength = halfLengthFor(Math.max(slowerHz - 2 * passHz, 0.05 * slowerHz) / fromHz);
    const phases = Math.min(MOST_PHASES, Math.round(toHz / greatestDivisor(fromHz, toHz)));
    this.#bank = filterBank(halfLength, phases, (lag) => windowedSinc(lag, slowerHz / 2 / fromHz, halfLength));
    this.#step = fromHz / toHz;
  }

  /** The output that this block completes. */
  push(block: Float32Array): Float32Array {
    return this.pushAndView(block).slice();
  }

  /** The same in the signal kernels' memory, which is good until they next run. */
  pushAndView(block: Float32Array): Float32Array {
    this.#input.append(block);
    return this.#outputBefore(this.#input.end - this.#bank.lead - 1);
  }

  /** The rest, as if silence followed. */
  flush(): Float32Array {
    return this.#outputBefore(this.#input.end).slice();
  }

  #outputBefore(position: number): Float32Array {
    const count = Math.ceil(position / this.#step - 1e-6) - this.#made;
    const start = this.#made * this.#step - this.#input.start;
    const output = viewThrough(this.#bank, this.#input.samples, start, this.#step, count);
    this.#made += output.length;
    this.#input.forgetBefore(this.#made * this.#step - this.#bank.lead - 1);
    return output;
  }
}
