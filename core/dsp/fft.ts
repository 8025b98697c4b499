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
    const { size } = this;
    const kernels = signalKernels.begin();
    const outRe = kernels.reserve(size * 4);
    const outIm = kernels.reserve(size * 4);
    const order = kernels.put(this.#order);
    kernels.run.fft(kernels.put(re), kernels.put(im), outRe, outIm, order, kernels.put(this.#twiddles), size);
    re.set(kernels.floats(outRe, size));
    im.set(kernels.floats(outIm, size));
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

export const hannWindow = (length: number): Float32Array =>
  Float32Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / length) ** 2);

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
    this.#window = hannWindow(length);
    this.#spectrum = blankSignal(this.size);
  }

  /** Of the stretch that begins at `start`. The result is the caller's until the next. */
  at(start: number, real: Float32Array, imaginary?: Float32Array): ComplexSignal {
    const [{ re, im }, window] = [this.#spectrum, this.#window];
    for (let i = 0; i < window.length; i++) re[i] = real[start + i] * window[i];
    if (imaginary) for (let i = 0; i < window.length; i++) im[i] = imaginary[start + i] * window[i];
    this.#fft.forward(re.fill(0, window.length), im.fill(0, imaginary ? window.length : 0));
    return this.#spectrum;
  }
}
