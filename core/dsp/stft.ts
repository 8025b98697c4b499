import { blankSignal, type ComplexSignal } from "./complex.ts";
import { Fft, sineWindow } from "./fft.ts";

/** Half-overlapping, sine-windowed spectra of a signal, which add up to it again. The transform keeps power. */
export class Stft {
  readonly fft: Fft;
  readonly size: number;
  readonly frames: number;
  readonly #window: Float32Array;

  constructor(size: number, length: number) {
    this.fft = new Fft(size);
    this.size = size;
    this.frames = Math.ceil((2 * length) / size) + 1;
    this.#window = sineWindow(size);
  }

  /** The spectrum of one frame, written into `spectrum`. */
  analyse(signal: ComplexSignal, frame: number, spectrum = blankSignal(this.size)): ComplexSignal {
    const first = ((frame - 1) * this.size) / 2;
    const { re, im } = spectrum;
    re.fill(0);
    im.fill(0);
    for (let i = Math.max(0, -first), end = Math.min(this.size, signal.re.length - first); i < end; i++) {
      re[i] = signal.re[first + i] * this.#window[i];
      im[i] = signal.im[first + i] * this.#window[i];
    }
    this.fft.forward(re, im);
    return spectrum;
  }

  /** Adds one frame to the signal. The spectrum is used up. */
  add({ re, im }: ComplexSignal, frame: number, signal: ComplexSignal): void {
    const first = ((frame - 1) * this.size) / 2;
    this.fft.forward(im, re);
    for (let i = Math.max(0, -first), end = Math.min(this.size, signal.re.length - first); i < end; i++) {
      signal.re[first + i] += 0.5 * re[i] * this.#window[i];
      signal.im[first + i] += 0.5 * im[i] * this.#window[i];
    }
  }
}
