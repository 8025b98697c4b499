import { blankSignal, type ComplexSignal } from "./complex.ts";
import { signalKernels } from "./kernels/signal.generated.ts";

/** A complex FFT of a power-of-two size, from 4 up. Both directions work in place. */
export class Fft {
  readonly size: number;
  readonly #order: Int32Array;
  readonly #twiddles: Float32Array;

  constructor(size: number) {
    if (size < 4 || (size & (size - 1)) !== 0) throw new RangeError(`An FFT needs a power of two, not ${size}.`);
    this.size = size;
    this.#order = new Int32Array(size / 4);
    for (let i = 1; i < size / 4; i++) this.#order[i] = ((this.#order[i >> 1] >> 3) << 2) | (i & 1 ? size / 2 : 0);
    this.#twiddles = new Float32Array(2 * size);
    for (let half = 4; half < size; half *= 2) {
      for (let k = 0; k < half; k++) {
        this.#twiddles[half + k] = Math.cos((Math.PI * k) / half);
        this.#twiddles[size + half + k] = -Math.sin((Math.PI * k) / half);
      }
    }
  }

  forward(re: Float32Array, im: Float32Array): void {
    const kernels = signalKernels.begin();
    const spectrum = this.inKernels(kernels.put(re), kernels.put(im));
    re.set(kernels.floats(spectrum.re, this.size));
    im.set(kernels.floats(spectrum.im, this.size));
  }

  /** `forward`, from and to addresses in the signal kernels' memory. */
  inKernels(inRe: number, inIm: number): { re: number; im: number } {
    const re = signalKernels.reserve(this.size * 4);
    const im = signalKernels.reserve(this.size * 4);
    const { order, twiddles } = this.putTables();
    signalKernels.run.fft(inRe, inIm, re, im, order, twiddles, this.size);
    return { re, im };
  }

  putTables(): { order: number; twiddles: number } {
    return { order: signalKernels.put(this.#order), twiddles: signalKernels.put(this.#twiddles) };
  }

  /** Undoes `forward`, scale included. */
  inverse(re: Float32Array, im: Float32Array): void {
    this.forward(im, re);
    const scale = 1 / this.size;
    for (let i = 0; i < this.size; i++) {
      re[i] *= scale;
      im[i] *= scale;
    }
  }
}

export function hannWindow(length: number): Float32Array {
  const window = new Float32Array(length);
  for (let i = 0; i < length; i++) window[i] = Math.sin((Math.PI * (i + 0.5)) / length) ** 2;
  return window;
}

const NOTHING = new Float32Array(0);

/** Of unit energy. Its squares, half a length apart, add up to a constant. */
export const sineWindow = (length: number): Float32Array =>
  Float32Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / length) * Math.sqrt(2 / length));

/** The spectra of stretches of a signal, real or complex, through a Hann window. Zeros pad it to the FFT's size. */
export class WindowedFft {
  readonly size: number;
  readonly #fft: Fft;
  readonly #window: Float32Array;
  readonly #spectrum: ComplexSignal;

  constructor(readonly length: number) {
    this.size = 2 ** Math.ceil(Math.log2(length));
    this.#fft = new Fft(this.size);
    this.#window = new Float32Array(this.size);
    this.#window.set(hannWindow(length));
    this.#spectrum = blankSignal(this.size);
  }

  /** Of the stretch that begins at `start`. The result is the caller's until the next. */
  at(start: number, real: Float32Array, imaginary?: Float32Array): ComplexSignal {
    const { re, im } = this.#inKernels(start, real, imaginary);
    this.#spectrum.re.set(signalKernels.floats(re, this.size));
    this.#spectrum.im.set(signalKernels.floats(im, this.size));
    return this.#spectrum;
  }

  /** The power in each bin of the same, good until the signal kernels next run. */
  powersAt(start: number, real: Float32Array, imaginary?: Float32Array): Float32Array {
    const { re, im } = this.#inKernels(start, real, imaginary);
    signalKernels.run.powers(re, im, re, this.size);
    return signalKernels.floats(re, this.size);
  }

  /**
   * For `frames` stretches one after another, a row for each: the share of its power at positive frequencies that lies
   * in the three bins around each of those. Good until the signal kernels next run.
   */
  toneShares(signal: ComplexSignal, start: number, frames: number): Float32Array {
    const { size } = this;
    const kernels = signalKernels.begin();
    const re = kernels.putPart(signal.re, start, frames * size);
    const im = kernels.putPart(signal.im, start, frames * size);
    const { order, twiddles } = this.#fft.putTables();
    const shares = kernels.reserve(frames * size * 2);
    const work = kernels.reserve(size * 16);
    kernels.run.toneShares(re, im, kernels.put(this.#window), order, twiddles, size, shares, frames, work);
    return kernels.floats(shares, (frames * size) / 2);
  }

  #inKernels(start: number, real: Float32Array, imaginary: Float32Array = NOTHING): { re: number; im: number } {
    const { size, length } = this;
    const kernels = signalKernels.begin();
    const window = kernels.put(this.#window);
    const windowed = (samples: Float32Array): number => {
      const part = kernels.putPart(length < size ? samples.subarray(0, start + length) : samples, start, size);
      kernels.run.weigh(part, window, part, size);
      return part;
    };
    return this.#fft.inKernels(windowed(real), windowed(imaginary));
  }
}
