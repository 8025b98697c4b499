import { Fft, hannWindow } from "../dsp/fft.ts";
import { mean } from "../dsp/statistics.ts";

const SIZE = 512;
const PICTURE_BAND_HZ = [1100, 2400];
/** Either side of the picture's tones, and still inside any receiver's passband. */
const NOISE_BANDS_HZ = [
  [550, 850],
  [2550, 2700],
];
const WEAKEST_DB = -10;
const STRONGEST_DB = 50;

/**
 * How far SSTV's tones stand above the noise beside them, in 2500 Hz. Null for silence.
 * Loudness would not do: an FM receiver is loudest with no signal at all.
 */
export function toneSignalDb(samples: Float32Array, rateHz: number): number | null {
  const [fft, window] = [new Fft(SIZE), hannWindow(SIZE)];
  const [re, im, power] = [new Float32Array(SIZE), new Float32Array(SIZE), new Float64Array(SIZE / 2)];
  for (let start = 0; start + SIZE <= samples.length; start += SIZE) {
    for (let at = 0; at < SIZE; at++) re[at] = samples[start + at] * window[at];
    fft.forward(re, im.fill(0));
    for (let bin = 0; bin < power.length; bin++) power[bin] += re[bin] ** 2 + im[bin] ** 2;
  }
  const density = ([lowHz, highHz]: number[]) =>
    mean(power, Math.round((lowHz * SIZE) / rateHz), Math.round((highHz * SIZE) / rateHz));
  const noise = (density(NOISE_BANDS_HZ[0]) + density(NOISE_BANDS_HZ[1])) / 2;
  if (!(noise > 0)) return null;
  const ratio = ((density(PICTURE_BAND_HZ) / noise - 1) * (PICTURE_BAND_HZ[1] - PICTURE_BAND_HZ[0])) / 2500;
  return Math.min(STRONGEST_DB, 10 * Math.log10(Math.max(ratio, 10 ** (WEAKEST_DB / 10))));
}
