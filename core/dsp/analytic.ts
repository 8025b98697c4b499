import { blankSignal, type ComplexSignal } from "./complex.ts";
import { halfLengthFor, windowedSinc } from "./fir.ts";
import { signalKernels } from "./kernels/signal.generated.ts";

/** So many outputs at a time stay in the processor's cache. */
const SLAB = 16_384;

/** Picks one band out of real audio and gives its analytic signal, at the same amplitude and frequencies. */
export class AnalyticFilter {
  /** Input samples needed on either side of an output. */
  readonly reach: number;
  /** A cosine's and a sine's for each lag from the centre on. */
  readonly #taps: Float32Array;

  /** The band's edges, 6 dB down, and their width, in cycles a sample. */
  constructor(low: number, high: number, transition: number) {
    this.reach = halfLengthFor(transition);
    this.#taps = new Float32Array(2 * this.reach + 2);
    for (let lag = 0; lag <= this.reach; lag++) {
      // The centre is counted from both sides.
      const size = (lag === 0 ? 1 : 2) * windowedSinc(lag, (high - low) / 2, this.reach);
      this.#taps[2 * lag] = size * Math.cos(Math.PI * (low + high) * lag);
      this.#taps[2 * lag + 1] = -size * Math.sin(Math.PI * (low + high) * lag);
    }
  }

  /** `count` outputs, one for every `step` inputs from input `start` on. Both are whole numbers. */
  read(audio: Float32Array, start: number, step: number, count: number): ComplexSignal {
    const signal = blankSignal(Math.max(0, count));
    this.readInto(signal, audio, start, step);
    return signal;
  }

  /** The same, for as many outputs as `signal` holds. */
  readInto(signal: ComplexSignal, audio: Float32Array, start: number, step: number): void {
    for (let at = 0; at < signal.re.length; at += SLAB) {
      const count = Math.min(SLAB, signal.re.length - at);
      const { re, im } = this.beginKernels(audio, start + at * step, step, count);
      signal.re.set(signalKernels.floats(re, count), at);
      signal.im.set(signalKernels.floats(im, count), at);
    }
  }

  /** The same, left at these addresses for the signal kernels to go on with. */
  beginKernels(audio: Float32Array, start: number, step: number, count: number): { re: number; im: number } {
    const kernels = signalKernels.begin();
    const { reach } = this;
    const input = kernels.putPart(audio, start - reach, count * step + 2 * reach);
    const re = kernels.reserve(count * 4);
    const im = kernels.reserve(count * 4);
    const work = kernels.reserve(kernels.run.workBytes(2 * reach + 1, step));
    kernels.run.analytic(input, kernels.put(this.#taps), reach, step, re, im, count, work);
    return { re, im };
  }
}
