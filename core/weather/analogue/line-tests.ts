/** What a line of video looks like: a tone, a phasing line, or a repeat of the line before. */
import { indexOfMax, mean, variance } from "../statistics.ts";
import type { Video } from "./video.ts";

const TONE_SAMPLING_HZ = 3000;
/** Short enough to forgive a tone that is a few hertz out. */
const TONE_PIECE_SECONDS = 0.1;
/** A square wave has 0.81 of its power in the fundamental; noise takes the rest of the margin. */
const TONE_SHARE = 0.17;

/** The share of the values' variation that lies at one frequency, given in cycles a value. */
export function toneShare(values: Float32Array, cyclesPerValue: number): number {
  const centre = mean(values);
  const feedback = 2 * Math.cos(2 * Math.PI * cyclesPerValue);
  let last = 0;
  let beforeLast = 0;
  for (let index = 0; index < values.length; index++) {
    const next = values[index] - centre + feedback * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  const power = last * last + beforeLast * beforeLast - feedback * last * beforeLast;
  return (2 * power) / (values.length ** 2 * variance(values) + 1e-12);
}

function fills(values: Float32Array, hz: number): boolean {
  const piece = TONE_PIECE_SECONDS * TONE_SAMPLING_HZ;
  const pieces = Math.floor(values.length / piece);
  for (let index = 0, misses = 0; index < pieces; index++) {
    const share = toneShare(values.subarray(index * piece, (index + 1) * piece), hz / TONE_SAMPLING_HZ);
    if (share < TONE_SHARE && ++misses >= pieces / 2) return false;
  }
  return pieces > 0;
}

/** The one of `tonesHz` that fills most of this stretch, if any. fldigi sends its tones as audio, not as video. */
export function findTone(video: Video, fromSeconds: number, seconds: number, tonesHz: number[]): number | null {
  const bins = Math.round(seconds * TONE_SAMPLING_HZ);
  const values = video.average(fromSeconds, seconds, bins);
  const audio = video.averageAudio?.(fromSeconds, seconds, bins);
  return tonesHz.find((hz) => fills(values, hz) || (audio && fills(audio, hz + video.offsetHz))) ?? null;
}

export const PULSE_SHARE = 0.05;
const PULSE_BINS = 100;
const FINE_BINS = 2000;

export interface Pulse {
  /** The leading edge, as a share of the line. */
  at: number;
  white: boolean;
}

/** Sums of `width` neighbours from each place on, round the end of the line. */
export function circularSums(values: Float32Array, width: number): Float32Array {
  const sums = new Float32Array(values.length);
  let sum = mean(values, 0, width) * width;
  for (let index = 0; index < values.length; index++) {
    sums[index] = sum;
    sum += values[(index + width) % values.length] - values[index];
  }
  return sums;
}

/** The pulse of a phasing line, which is all one shade but for a twentieth of the other. */
export function findPulse(video: Video, fromSeconds: number, seconds: number): Pulse | null {
  const fine = video.average(fromSeconds, seconds, FINE_BINS);
  const width = PULSE_SHARE * FINE_BINS;
  const centre = mean(fine);
  const contrasts = circularSums(fine, width).map((sum) => sum / width - centre);
  const best = indexOfMax(contrasts.map(Math.abs));
  const spread = variance(video.average(fromSeconds, seconds, PULSE_BINS));
  const explained = (contrasts[best] ** 2 * PULSE_SHARE) / (1 - PULSE_SHARE);
  return explained > 0.6 * spread && spread > 0 ? { at: best / FINE_BINS, white: contrasts[best] > 0 } : null;
}

/** The mean of several lines. */
export function fold(read: (line: number) => Float32Array, lines: number): Float32Array {
  const folded = read(0);
  for (let line = 1; line < lines; line++) {
    const values = read(line);
    for (let index = 0; index < folded.length; index++) folded[index] += values[index];
  }
  return folded.map((sum) => sum / lines);
}

const PERIOD_SAMPLING_HZ = 1200;
const CLOCK_TOLERANCE = 0.002;
const SHOULDER_SECONDS = 0.006;
const MIN_LIKENESS = 0.1;
const MIN_SHARPNESS = 0.025;
/** Eight-second SSTV repeats fifteen times in the slowest fax line. */
const MAX_REPEATS = 17;

/** The fastest of the line rates at which the first `seconds` of the video repeat, and no faster. */
export function findLineRate(video: Video, seconds: number, linesPerMinute: number[]): number | null {
  const values = video.average(0, seconds, Math.round(seconds * PERIOD_SAMPLING_HZ));
  const centre = mean(values);
  const power = variance(values) + 1e-12;
  const likeness = (lag: number) => {
    let sum = 0;
    for (let index = lag; index < values.length; index++) {
      sum += (values[index] - centre) * (values[index - lag] - centre);
    }
    return sum / (values.length - lag) / power;
  };
  const shoulder = Math.round(SHOULDER_SECONDS * PERIOD_SAMPLING_HZ);
  /** How far the likeness near `lag` stands above that a little to either side. */
  const sharpness = (lag: number) => {
    let best = -1;
    const reach = lag * CLOCK_TOLERANCE;
    for (let tried = Math.round(lag - reach); tried <= Math.round(lag + reach); tried++) {
      best = Math.max(best, likeness(tried));
    }
    if (best < MIN_LIKENESS) return 0;
    return best - Math.max(likeness(Math.round(lag) - shoulder), likeness(Math.round(lag) + shoulder));
  };
  const repeatsAt = (rate: number) => {
    const lag = (60 * PERIOD_SAMPLING_HZ) / rate;
    const sharp = values.length >= 5 * lag ? sharpness(lag) : 0;
    if (sharp < MIN_SHARPNESS || sharpness(2 * lag) < MIN_SHARPNESS / 2) return false;
    // What repeats several times in a line, or is keyed to a faster beat, is as like itself one beat short of a line.
    const fasterToo = (beats: number) => sharpness(lag - lag / beats) > 0.7 * sharp;
    return !Array.from({ length: MAX_REPEATS - 1 }, (_, index) => index + 2).some(fasterToo);
  };
  return linesPerMinute.toSorted((a, b) => b - a).find(repeatsAt) ?? null;
}
