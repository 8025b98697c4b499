import { Fft } from "../../dsp/fft.ts";
import { indexOfMax, mean } from "../../dsp/statistics.ts";
import type { Video } from "./video.ts";

const SAMPLING_HZ = 1200;
const SIZE = 16_384;
const CLOCK_TOLERANCE = 0.002;
const SHOULDER = 7;
/** The rivals of a line rate: the lines of every SSTV mode, and the beats of Morse and teleprinters. */
const RIVAL_LAGS = { from: 0.04 * SAMPLING_HZ, to: 1.15 * SAMPLING_HZ };
const MIN_LIKENESS = 0.1;
const MIN_SHARPNESS = 0.025;

let fft: Fft | undefined;

/** The correlation of the values with themselves, by lag. */
function selfLikeness(values: Float32Array): Float32Array {
  const [re, im] = [new Float32Array(SIZE), new Float32Array(SIZE)];
  const centre = mean(values);
  for (let index = 0; index < values.length; index++) re[index] = values[index] - centre;
  fft ??= new Fft(SIZE);
  fft.forward(re, im);
  for (let bin = 0; bin < SIZE; bin++) re[bin] = re[bin] * re[bin] + im[bin] * im[bin];
  fft.forward(re, im.fill(0));
  const power = re[0] / values.length + 1e-20;
  for (let lag = 0; lag < values.length; lag++) re[lag] /= (values.length - lag) * power;
  return re;
}

/** The line rate at which up to ten seconds of video repeat more sharply than at any other interval. */
export function findLineRate(video: Video, linesPerMinute: number[]): number | null {
  const count = Math.floor(Math.min(10, video.endSeconds) * SAMPLING_HZ);
  const likeness = selfLikeness(video.average(0, count / SAMPLING_HZ, count));
  const sharpness = (lag: number) => likeness[lag] - Math.max(likeness[lag - SHOULDER], likeness[lag + SHOULDER]);
  const peakNear = (lag: number) =>
    indexOfMax(likeness, Math.round(lag * (1 - CLOCK_TOLERANCE)), Math.round(lag * (1 + CLOCK_TOLERANCE)) + 1);

  const repeatsAt = (rate: number) => {
    const period = (60 * SAMPLING_HZ) / rate;
    if (count < 5 * period) return false;
    const [once, twice] = [peakNear(period), peakNear(2 * period)];
    const sharp = sharpness(once);
    if (likeness[once] < MIN_LIKENESS || sharp < MIN_SHARPNESS) return false;
    if (sharpness(twice) < 0.3 * sharp || sharp < 0.6 * sharpness(twice)) return false;
    for (let lag = RIVAL_LAGS.from; lag < RIVAL_LAGS.to; lag++) {
      const isMultiple = Math.abs(lag - period * Math.round(lag / period)) <= SHOULDER;
      if (!isMultiple && sharpness(lag) > 0.8 * sharp && likeness[lag] > 0.8 * likeness[once]) return false;
    }
    return true;
  };
  return linesPerMinute.toSorted((a, b) => b - a).find(repeatsAt) ?? null;
}
