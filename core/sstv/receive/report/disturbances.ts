/** Finds what else was in the audio: steady carriers, crashes of static, echoes and clipping. */
import { signalPart } from "../../../dsp/complex.ts";
import { clamp, indexOfMax, mean, median, peakOffset, quantile, range } from "../../../dsp/statistics.ts";
import { powerSpectrum } from "../../../dsp/steady-tones.ts";
import { syncOf } from "../../mode.ts";
import { blockPowers, HEARD_RATE_HZ, type Heard } from "../heard.ts";
import { SNR_BAND_HZ } from "../line-power.ts";
import { RECORDING_RATE_HZ } from "../reception.ts";
import { phasorOf, powerIn, windowedPowers } from "../tone-meter.ts";
import { heardHz } from "../track/track.ts";
import type { Survey } from "./survey.ts";

const SPECTRUM_SIZE = 4096;
const SPECTRA = 24;
const MOST_CARRIERS = 4;
/** A carrier weaker than this, relative to the signal, leaves no visible pattern. */
const FAINTEST_CARRIER = 0.002;

export interface Carrier {
  hz: number;
  /** Relative to the picture's signal. */
  power: number;
}

const signalPower = ({ powers }: Survey): number => Math.max(mean(powers.map(({ signal }) => signal)), 1e-20);

/** The start of each sync pulse that was heard, with its line. */
function heardSyncs({ mode, lines }: Survey) {
  const startMs = syncOf(mode)?.startMs ?? 0;
  return lines
    .filter(({ faded }) => !faded)
    .map((line) => ({ line, seconds: line.startSeconds + (startMs * line.clockRatio) / 1000 }));
}

/** For any bin, the power that it has at least half of the time; and the bins where that is above `least`. */
function steadySpectrum(heard: Heard, least: number): { powerAt(bin: number): number; loudBins: number[] } {
  const hop = (heard.re.length - SPECTRUM_SIZE) / (SPECTRA - 1);
  const bins = SPECTRUM_SIZE / 2;
  const spectra = range(hop > 0 ? SPECTRA : 0).map((spectrum) => {
    const start = Math.floor(spectrum * hop);
    return powerSpectrum(signalPart(heard, start, start + SPECTRUM_SIZE));
  });
  const loudCounts = new Uint8Array(bins);
  for (const spectrum of spectra) countAbove(spectrum, least * bins ** 2, loudCounts);
  const known = new Map<number, number>();
  return {
    powerAt(bin) {
      const power = known.get(bin) ?? median(spectra.map((spectrum) => spectrum[bin])) / bins ** 2;
      known.set(bin, power);
      return power;
    },
    loudBins: range(bins).filter((bin) => loudCounts[bin] >= SPECTRA / 2),
  };
}

function countAbove(values: Float32Array, least: number, counts: Uint8Array): void {
  for (let i = 0; i < counts.length; i++) if (values[i] > least) counts[i]++;
}

/** A flat part of the picture makes a steady tone too, but only a carrier goes on through the syncs. */
export function findCarriers(survey: Survey): Carrier[] {
  const { heard, mode } = survey;
  const sync = syncOf(mode);
  if (!sync) return [];
  const { powerAt, loudBins } = steadySpectrum(heard, FAINTEST_CARRIER * signalPower(survey));
  const powersFrom = (first: number, count: number): number[] => range(count).map((i) => powerAt(first + i));
  const isPeak = (bin: number): boolean =>
    powersFrom(bin - 3, 7).every((power) => power <= powerAt(bin)) &&
    powerAt(bin) > 8 * median(powersFrom(bin - 40, 80));
  const peaks = loudBins.filter((bin) => bin > 40 && isPeak(bin));
  const syncs = heardSyncs(survey);
  const inside = (sync.ms - 1) / 1000;
  return peaks
    .sort((a, b) => powerAt(b) - powerAt(a))
    .slice(0, 3 * MOST_CARRIERS)
    .flatMap((bin) => {
      const [below, at, above] = [-1, 0, 1].map((step) => Math.log(powerAt(bin + step) + 1e-30));
      const hz = ((bin + peakOffset(below, at, above)) * HEARD_RATE_HZ) / SPECTRUM_SIZE;
      // Each sync's share of the tone is compared with the tone over the surrounding half second.
      const sampled = syncs.filter((_, i) => i % Math.ceil(syncs.length / 48) === 0);
      let [together, alone] = [0, 0];
      for (const { seconds } of sampled) {
        const steady = phasorOf(heard, hz, seconds - 0.15, 0.3, seconds);
        const parts = [0.0005, 0.0005 + inside / 4].map((delay) =>
          phasorOf(heard, hz, seconds + delay, 0.75 * inside, seconds),
        );
        together += mean(parts.map(({ re, im }) => re * steady.re + im * steady.im));
        alone += powerIn(steady);
      }
      const isSyncTone = syncs.some(({ line }) => Math.abs(hz - heardHz(mode.band.syncHz, line)) < 1.2 / inside);
      const ratio = together / alone;
      const isCarrier = ratio > 0.6 && ratio < 1.5 && (!isSyncTone || powerAt(bin) > 0.05 * signalPower(survey));
      return isCarrier ? [{ hz, power: alone / sampled.length / signalPower(survey) }] : [];
    })
    .slice(0, MOST_CARRIERS);
}

const BURST_SAMPLES = 12;
const BURSTS_PER_STRETCH = 250;

/** Crashes a second: moments with several times the power of the half second around them. */
export function crashRate({ heard, lines }: Survey): number {
  const first = Math.max(0, Math.round(lines[0].startSeconds * HEARD_RATE_HZ) - heard.start);
  const end = Math.min(heard.re.length, Math.round(lines[lines.length - 1].startSeconds * HEARD_RATE_HZ) - heard.start);
  let [crashes, stretches] = [0, 0];
  // Every fourth stretch is sample enough.
  for (
    let at = first;
    at + BURSTS_PER_STRETCH * BURST_SAMPLES <= end;
    at += 4 * BURSTS_PER_STRETCH * BURST_SAMPLES, stretches++
  ) {
    const { powers } = blockPowers(heard, at, BURST_SAMPLES, BURSTS_PER_STRETCH);
    const loud = 4 * quantile(powers, 0.8);
    if (powers[indexOfMax(powers)] <= loud) continue;
    for (let i = 0; i < BURSTS_PER_STRETCH; i++) {
      // What stays loud is the signal coming out of a fade.
      if (powers[i] <= loud || !(Math.max(powers[i - 25], powers[i + 25]) < loud / 2)) continue;
      crashes++;
      i += 15;
    }
  }
  return (crashes * HEARD_RATE_HZ) / (Math.max(1, stretches) * (BURSTS_PER_STRETCH - 50) * BURST_SAMPLES);
}

/** Echo power over signal power. An echo brings the end of the previous scan into the start of each sync pulse. */
export function echoShare(survey: Survey): number {
  const { heard, mode, powers } = survey;
  const sync = syncOf(mode);
  if (!sync) return 0;
  const window = 0.0006;
  const lateSeconds = sync.ms / 1000 - 0.0006 - window;
  const excess = heardSyncs(survey).map(({ line, seconds }) => {
    const at = (delay: number) => phasorOf(heard, heardHz(mode.band.syncHz, line), seconds + delay, window, seconds);
    const [early, settled, late] = [0.0003, lateSeconds - 0.001, lateSeconds].map(at);
    const gap = (a: typeof early): number => powerIn({ re: a.re - settled.re, im: a.im - settled.im });
    return gap(early) - gap(late);
  });
  const most = 2 * quantile(excess.map(Math.abs), 0.8);
  // Noise alone scatters each figure by this much.
  const scatter =
    (3 * median(powers.map(({ noise }) => noise))) / (SNR_BAND_HZ * window) / Math.sqrt(excess.length || 1);
  return Math.max(0, mean(excess.map((value) => clamp(value, -most, most))) - 2 * scatter) / signalPower(survey);
}

/** The sync tone's third harmonic over the tone itself, which clipping anywhere in the audio chain raises. */
export function distortionShare(survey: Survey): number {
  const { recording, mode } = survey;
  const length = Math.round((((syncOf(mode)?.ms ?? 0) - 0.5) / 1000) * RECORDING_RATE_HZ);
  const syncs = heardSyncs(survey).filter((_, i) => i % 8 === 0);
  if (length <= 0 || syncs.length === 0) return 0;
  const none = new Float32Array(0);
  const powerAt = (harmonic: number): number =>
    median(
      syncs.map(({ line, seconds }) => {
        const step = (2 * Math.PI * harmonic * heardHz(mode.band.syncHz, line)) / RECORDING_RATE_HZ;
        const first = Math.round((seconds + 0.00025) * RECORDING_RATE_HZ);
        return windowedPowers(recording.samples, none, first, length, step).tone;
      }),
    );
  return Math.max(0, powerAt(3) - 3 * powerAt(2.5)) / (powerAt(1) || 1);
}

/** The share of the samples that reach full scale. */
export function clippedShare({ recording: { samples } }: Survey): number {
  let clipped = 0;
  for (let i = 0; i < samples.length; i += 61) if (samples[i] > 0.99 || samples[i] < -0.99) clipped++;
  return (61 * clipped) / (samples.length || 1);
}
