/** Finds where a second station transmitted over the picture, and draws the picture's own signal out from under it. */
import { type ComplexSignal, phaseSteps, powerOf } from "../../../dsp/complex.ts";
import { filtered, gaussianTaps } from "../../../dsp/fir.ts";
import { clamp, mean, median, movingMean, quantile, range, valueAt } from "../../../dsp/statistics.ts";
import { lineMs, type Mode } from "../../mode.ts";
import { blockPowers, HEARD_FILTER, HEARD_RATE_HZ, type Heard } from "../heard.ts";
import type { LinePower } from "../line-power.ts";
import { RECORDING_RATE_HZ, type Recording } from "../reception.ts";
import type { HeardLine } from "../track/track.ts";
import { followOwnTone, TWO_TONES_RATE_HZ, type TwoTones } from "./two-tones.ts";

const BLOCK_SECONDS = 0.05;
const BLOCK_SAMPLES = BLOCK_SECONDS * HEARD_RATE_HZ;
const SAMPLED_EVERY = 5;
const BLOCKS_AT_A_TIME = 64;
/** The power's variance over its mean squared: 0.1 at 13 dB SNR, and 0.5 for two equal signals. */
const BEATING = { clean: 0.1, least: 0.16, overUsual: 3 };
const SHORTEST_SECONDS = 0.6;
const SPARE_BLOCKS = 1;
/** It takes a tenth of this long to work through. */
const MOST_SECONDS = 20;
const PER_TONE_SAMPLE = RECORDING_RATE_HZ / TWO_TONES_RATE_HZ;

export interface Doubling {
  startSeconds: number;
  endSeconds: number;
}

interface Looked {
  recording: Recording;
  mode: Mode;
  heard: Heard;
  lines: HeardLine[];
  powers: LinePower[];
}

function blocksOf(heard: Heard): { powers: Float32Array; beatings: Float32Array } {
  const powers = new Float32Array(Math.floor(heard.re.length / BLOCK_SAMPLES));
  const peakedness = new Float32Array(powers.length);
  for (let first = 0; first < powers.length; first += BLOCKS_AT_A_TIME) {
    const count = Math.min(BLOCKS_AT_A_TIME, powers.length - first);
    const blocks = blockPowers(heard, first * BLOCK_SAMPLES, BLOCK_SAMPLES, count, SAMPLED_EVERY);
    powers.set(blocks.powers, first);
    peakedness.set(blocks.peakedness, first);
  }
  return { powers, beatings: peakedness.map((value) => (value > 1.6 ? 0.6 : value > 1 ? value - 1 : 0)) };
}

/** A second signal beats with the first. So does an echo, but that adds no power, and sends no header. */
export function findDoublings({ recording, heard, lines }: Looked): Doubling[] {
  const { powers, beatings } = blocksOf(heard);
  const [first, end] = [lines[0], lines[lines.length - 1]].map(({ startSeconds }) =>
    clamp(Math.round(startSeconds / BLOCK_SECONDS), 0, powers.length),
  );
  const usual = { power: median(powers.slice(first, end)), beating: median(beatings.subarray(first, end)) };
  if (usual.beating > BEATING.clean) return [];
  const least = Math.max(BEATING.least, BEATING.overUsual * usual.beating);
  if (!(quantile(beatings.subarray(first, end), 1) > least)) return [];
  const isSteady = median(powers.slice(first, end).map((power) => Math.abs(power / usual.power - 1))) < 0.1;
  const beats = Array.from(
    movingMean(beatings, 3),
    (beating, block) => beating > least && block >= first && block < end,
  );
  return range(beats.length)
    .filter((block) => beats[block] && !beats[block - 1])
    .flatMap((from) => {
      const to = beats.indexOf(false, from) < 0 ? end : beats.indexOf(false, from);
      const doubling = {
        startSeconds: Math.max(first, from - SPARE_BLOCKS) * BLOCK_SECONDS,
        endSeconds: (to + SPARE_BLOCKS) * BLOCK_SECONDS,
      };
      // Static comes in bursts.
      if (quantile(beatings.subarray(from, to), 0.3) < least) return [];
      const isLouder = isSteady && median(powers.slice(from, to)) > 1.1 * usual.power;
      const hadHeader = recording.track.doubledSeconds?.some((at) => Math.abs(at - doubling.startSeconds) < 1);
      return doubling.endSeconds - doubling.startSeconds >= SHORTEST_SECONDS && (isLouder || hadHeader)
        ? [doubling]
        : [];
    });
}

const backwards = ({ re, im }: ComplexSignal): ComplexSignal => ({
  re: re.toReversed(),
  im: im.toReversed().map((value) => -value),
});

/** The picture's frequency all through `tones`, followed from the clean cycle of `margin` samples at its start. */
function followed(tones: TwoTones, margin: number, hintHz?: Float32Array): Float32Array {
  const middleHz = (tones.lowHz + tones.highHz) / 2;
  const steps = filtered(phaseSteps(tones.signal, (middleHz / TWO_TONES_RATE_HZ) % 1), gaussianTaps(0.65));
  const ownHz = steps.map((step) => clamp(middleHz + step * TWO_TONES_RATE_HZ, tones.lowHz, tones.highHz));
  followOwnTone(tones, ownHz.subarray(0, -margin), margin, hintHz);
  return ownHz;
}

function separate({ recording, mode, lines, powers }: Looked, doubling: Doubling, samples: Float32Array): void {
  const within = range(lines.length).filter(
    (i) =>
      lines[i].startSeconds > doubling.startSeconds - lineMs(mode) / 2000 &&
      lines[i].startSeconds < doubling.endSeconds,
  );
  const [first, end] = [doubling.startSeconds, doubling.endSeconds].map((at) => Math.round(at * TWO_TONES_RATE_HZ));
  const cycleSamples = (mode.cycle.length * lineMs(mode) * recording.track.clockRatio * TWO_TONES_RATE_HZ) / 1000;
  const margin = Math.ceil(cycleSamples) + 8;
  const signal = HEARD_FILTER.read(
    samples,
    (first - margin) * PER_TONE_SAMPLE,
    PER_TONE_SAMPLE,
    end - first + 2 * margin + 1,
  );
  // A receiver's AGC turns the picture down while the other station is on.
  const usualPower = median(powers.map(({ sync }) => sync));
  const syncPower = median(within.map((i) => powers[i].sync));
  const ownPower =
    within.length > 0 && syncPower < 0.7 * usualPower ? Math.max(syncPower, 0.1 * usualPower) : usualPower;
  const noisePower = median(powers.map(({ noise }) => noise)) + 0.01 * ownPower;
  const inside = powerOf(signal).subarray(margin, -margin);
  const otherAmplitude = Math.sqrt(Math.max(mean(inside) - ownPower, 0.05 * ownPower));
  const { offsetHz } = lines[within[0] ?? 0];
  const tones = {
    signal,
    ownAmplitude: Math.sqrt(ownPower),
    otherAmplitude,
    noisePower,
    lowHz: mode.band.syncHz + offsetHz - 50,
    highHz: mode.band.whiteHz + offsetHz + 50,
    cycleSamples,
  };
  const reversed = { ...tones, signal: backwards(signal) };
  // The first pass only tells the others what the line below is like, for where the line above misleads.
  const down = followed(tones, margin, followed(reversed, margin).reverse());
  const up = followed(reversed, margin, down.toReversed()).reverse();
  // Each is surest near the clean lines that it set out from.
  const ownHz = down.map((hz, i) => hz + (up[i] - hz) * clamp((i - margin) / (end - first), 0, 1));
  let turns = Math.atan2(signal.im[margin], signal.re[margin]) / (2 * Math.PI);
  for (let i = 0; i < (end - first) * PER_TONE_SAMPLE; i++) {
    samples[first * PER_TONE_SAMPLE + i] = tones.ownAmplitude * Math.cos(2 * Math.PI * turns);
    turns += valueAt(ownHz, margin + (i + 0.5) / PER_TONE_SAMPLE - 0.5) / RECORDING_RATE_HZ;
  }
}

export function withoutDoublings(looked: Looked, doublings: Doubling[]): Float32Array {
  const samples = looked.recording.samples.slice();
  let seconds = 0;
  for (const doubling of doublings) {
    seconds += doubling.endSeconds - doubling.startSeconds;
    if (seconds <= MOST_SECONDS) separate(looked, doubling, samples);
  }
  return samples;
}
