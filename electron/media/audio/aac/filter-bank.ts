/** Spectrum to sound: an inverse MDCT, the window, and overlap with the frame before. */
import { Fft } from "../../../../core/dsp/fft.ts";
import { EIGHT_SHORT, FRAME, type FrameShape, LONG_START, LONG_STOP, SHORT } from "./frame-shape.ts";

/** Where the short windows begin in a long one. */
const FLAT = (FRAME - SHORT) / 2;

const sineRise = (length: number): Float32Array =>
  Float32Array.from({ length }, (_, at) => Math.sin((Math.PI * (at + 0.5)) / (2 * length)));

function kaiserBesselRise(length: number, alpha: number): Float32Array {
  let total = 0;
  const sums = Array.from({ length: length + 1 }, (_, at) => {
    const square = at * (length - at) * ((Math.PI * alpha) / length) ** 2;
    let bessel = 1;
    for (let term = 50; term > 0; term--) bessel = (bessel * square) / (term * term) + 1;
    total += bessel;
    return total;
  });
  return Float32Array.from(sums.slice(0, length), (sum) => Math.sqrt(sum / total));
}

const LONG_RISES = [sineRise(FRAME), kaiserBesselRise(FRAME, 4)];
const SHORT_RISES = [sineRise(SHORT), kaiserBesselRise(SHORT, 6)];
const STEEP_RISES = SHORT_RISES.map((rise) =>
  Float32Array.from([...Array(FLAT).fill(0), ...rise, ...Array(FLAT).fill(1)]),
);

/** By a DCT-IV, which is a complex FFT of half the size between two rotations. The result is reused. */
function inverseMdct(size: number): (spectrum: Float32Array) => Float32Array {
  const half = size / 2;
  const fft = new Fft(half);
  const [re, im, out] = [half, half, 2 * size].map((length) => new Float32Array(length));
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => re.map((_, at) => wave((Math.PI * (at + 0.125)) / size)));
  const scale = 1 / (size * 32_768);
  const unfold = (at: number, value: number): void => {
    out[3 * half - 1 - at] = -value;
    if (at < half) out[3 * half + at] = -value;
    else out[at - half] = value;
  };
  return (spectrum) => {
    for (let at = 0; at < half; at++) {
      re[at] = spectrum[2 * at] * cos[at] + spectrum[size - 1 - 2 * at] * sin[at];
      im[at] = spectrum[size - 1 - 2 * at] * cos[at] - spectrum[2 * at] * sin[at];
    }
    fft.forward(re, im);
    for (let at = 0; at < half; at++) {
      unfold(2 * at, scale * (re[at] * cos[at] + im[at] * sin[at]));
      unfold(size - 1 - 2 * at, scale * (re[at] * sin[at] - im[at] * cos[at]));
    }
    return out;
  };
}

const longTransform = inverseMdct(FRAME);
const shortTransform = inverseMdct(SHORT);

export class FilterBank {
  private readonly sum = new Float32Array(2 * FRAME);
  private lastWindowKind = 0;

  synthesise(spectrum: Float32Array, { sequence, windowKind }: FrameShape): Float32Array {
    this.sum.copyWithin(0, FRAME).fill(0, FRAME);
    if (sequence === EIGHT_SHORT) {
      for (let start = 0; start < FRAME; start += SHORT) {
        const rise = SHORT_RISES[start === 0 ? this.lastWindowKind : windowKind];
        this.add(FLAT + start, shortTransform(spectrum.subarray(start)), rise, SHORT_RISES[windowKind]);
      }
    } else {
      const rise = (sequence === LONG_STOP ? STEEP_RISES : LONG_RISES)[this.lastWindowKind];
      this.add(0, longTransform(spectrum), rise, (sequence === LONG_START ? STEEP_RISES : LONG_RISES)[windowKind]);
    }
    this.lastWindowKind = windowKind;
    return this.sum.slice(0, FRAME);
  }

  /** `fall` is a rise read backwards. */
  private add(start: number, samples: Float32Array, rise: Float32Array, fall: Float32Array): void {
    const { length } = rise;
    for (let at = 0; at < length; at++) {
      this.sum[start + at] += samples[at] * rise[at];
      this.sum[start + length + at] += samples[length + at] * fall[length - 1 - at];
    }
  }
}
