/** The strength of signal and noise on each line. */
import { clamp, decibels, mean, median, movingMean } from "../../dsp/statistics.ts";
import { lineMs, type Mode, syncOf } from "../mode.ts";
import { HEARD_NOISE_HZ, HEARD_RATE_HZ, type Heard, radiansPerSample } from "./heard.ts";
import { windowedPowers } from "./tone-meter.ts";
import { type HeardLine, heardHz } from "./track/track.ts";

export const SNR_BAND_HZ = 2500;

export interface LinePower {
  signal: number;
  /** In `SNR_BAND_HZ`. */
  noise: number;
  /** The power of the sync tone alone, which a small loudspeaker leaves far below `signal`. */
  sync: number;
  /** Its second harmonic, where that stands out. It is not counted as noise. */
  harmonic: number;
}

/** Video this much louder than the sync has come through something that favours high tones. */
const TILTED_RATIO = 2.5;
/** Noise seldom puts this share of itself into one tone. */
const HARMONIC_SHARE = 0.6;

/** During a sync pulse the signal is one tone, and whatever else is there is noise. */
function fromPulse(heard: Heard, hz: number, startSeconds: number, seconds: number): LinePower {
  const first = Math.round(startSeconds * HEARD_RATE_HZ) - heard.start;
  const length = Math.round(seconds * HEARD_RATE_HZ);
  const powers = windowedPowers(heard.re, heard.im, first, length, radiansPerSample(hz));
  const noiseInTone = 1.5 / (seconds * HEARD_NOISE_HZ);
  const rest = Math.max(0, powers.total - powers.tone);
  const twice = Math.min(rest, powers.twice);
  const harmonic = twice > HARMONIC_SHARE * rest ? twice : 0;
  const noise = (rest - harmonic) / (1 - noiseInTone);
  const signal = powers.total - noise - harmonic;
  return { signal, noise: (noise * SNR_BAND_HZ) / HEARD_NOISE_HZ, sync: signal, harmonic };
}

/** FM has a steady envelope and noise has not, so the second and fourth moments tell them apart. */
function fromEnvelope(heard: Heard, startSeconds: number, seconds: number): LinePower {
  const first = Math.max(0, Math.round(startSeconds * HEARD_RATE_HZ) - heard.start);
  const end = Math.min(heard.re.length, first + Math.round(seconds * HEARD_RATE_HZ));
  let [second, fourth] = [0, 0];
  for (let i = first; i < end; i++) {
    const power = heard.re[i] ** 2 + heard.im[i] ** 2;
    second += power / (end - first);
    fourth += power ** 2 / (end - first);
  }
  const signal = Math.sqrt(Math.max(0, 2 * second ** 2 - fourth));
  return { signal, noise: ((second - signal) * SNR_BAND_HZ) / HEARD_NOISE_HZ, sync: signal, harmonic: 0 };
}

function linePower(heard: Heard, mode: Mode, line: HeardLine): LinePower {
  const sync = syncOf(mode);
  if (!sync) return fromEnvelope(heard, line.startSeconds, lineMs(mode) / 1000);
  const start = line.startSeconds + (sync.startMs * line.clockRatio) / 1000;
  return fromPulse(heard, heardHz(mode.band.syncHz, line), start, sync.ms / 1000);
}

/** The mean power of every seventh sample. */
function sampledPower(re: Float32Array, im: Float32Array, first: number, end: number): number {
  let total = 0;
  for (let i = first; i < end; i += 7) total += re[i] * re[i] + im[i] * im[i];
  return total / Math.max(1, Math.ceil((end - first) / 7));
}

function wholePower({ re, im, start }: Heard, mode: Mode, { startSeconds, clockRatio }: HeardLine): number {
  const first = Math.max(0, Math.round(startSeconds * HEARD_RATE_HZ) - start);
  const end = Math.min(re.length, first + (lineMs(mode) * clockRatio * HEARD_RATE_HZ) / 1000);
  return sampledPower(re, im, first, Math.ceil(end));
}

/** The sync speaks for its line, unless the video is much the louder throughout. */
export function linePowers(heard: Heard, mode: Mode, lines: HeardLine[]): LinePower[] {
  const powers = lines.map((line) => linePower(heard, mode, line));
  const videos = lines.map(
    (line, i) => wholePower(heard, mode, line) - (powers[i].noise * HEARD_NOISE_HZ) / SNR_BAND_HZ,
  );
  const louder = powers.filter(({ signal, noise }, i) => !lines[i].faded && videos[i] > TILTED_RATIO * signal + noise);
  const isTilted = louder.length > 0.5 * lines.filter(({ faded }) => !faded).length;
  return isTilted ? powers.map((power, i) => (lines[i].faded ? power : { ...power, signal: videos[i] })) : powers;
}

/** The video's power over the sync's; 1 unless it is much the louder. */
export const tiltOf = (powers: LinePower[]): number =>
  powers.some(({ signal, sync }) => signal !== sync)
    ? mean(powers.map(({ signal }) => signal)) / Math.max(mean(powers.map(({ sync }) => sync)), 1e-20)
    : 1;

/** Whether the second harmonic is strong enough to pattern the picture. */
export const isDistorted = (powers: LinePower[]): boolean =>
  median(powers.map(({ harmonic }) => harmonic)) > 0.001 * median(powers.map(({ sync }) => Math.abs(sync)));

const asSnrDb = (signal: number, noise: number): number =>
  clamp(decibels(Math.max(signal, 1e-20) / (noise + 1e-19)), -15, 60);

/** Means, but with crashes of static left out. */
export function typicalSnrDb(powers: LinePower[]): number {
  const loudest = 4 * median(powers.map(({ noise }) => noise));
  const calm = powers.filter(({ noise }) => noise <= loudest);
  return asSnrDb(mean(calm.map(({ signal }) => signal)), mean(calm.map(({ noise }) => noise)));
}

/** Each line's SNR, steadied by its neighbours'. A crash of static on one sync does not count. */
export function snrDbByLine(powers: LinePower[], reach = 4): number[] {
  const signals = movingMean(
    powers.map(({ signal }) => signal),
    reach,
  );
  const noises = powers.map(({ noise }) => noise);
  const calm = noises.map((noise, line) => Math.min(noise, 3 * median(noises.slice(Math.max(0, line - 3), line + 4))));
  const steady = movingMean(calm, Math.max(3, reach));
  return powers.map((_, line) => asSnrDb(signals[line], steady[line]));
}
