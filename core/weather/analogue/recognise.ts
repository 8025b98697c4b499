/** A closer look at a few seconds of audio that hold a steady tone. */
import { mean, median, quantile, variance } from "../../dsp/statistics.ts";
import {
  FAX_BLACK_HZ,
  FAX_LINE_RATES,
  FAX_WHITE_HZ,
  SUBCARRIER_HZ,
  WEATHER_FORMATS,
  type WeatherFormat,
  weatherFormat,
} from "../formats.ts";
import { FaxVideo } from "./fax-video.ts";
import { findLineRate } from "./line-rate.ts";
import { findPulse, fold } from "./line-tests.ts";
import { SubcarrierVideo } from "./subcarrier-video.ts";
import { SURE_LIKENESS, SyncPattern } from "./sync-pattern.ts";
import type { Video } from "./video.ts";

export interface Recognition {
  format: WeatherFormat;
  /** A demodulator tuned to the signal. */
  video: Video;
}

/** A tape that runs fast or slow, or a file that misstates its rate. */
const SUBCARRIER_TOLERANCE_HZ = 60;
/** Any lower, and black would be where SSTV has its sync. */
const FAX_TOLERANCE_HZ = 280;
/** Formats without sync are known only by their line rate, which takes longer to be sure of. */
const FREE_RUNNING_SECONDS = 5;
const FRAME_LINES_PER_MINUTE = 240;
const SLOW_VIDEO_HZ = 100;
const SHIFT_HZ = FAX_WHITE_HZ - FAX_BLACK_HZ;

export const couldBeSubcarrier = (toneHz: number): boolean =>
  Math.abs(toneHz - SUBCARRIER_HZ) < SUBCARRIER_TOLERANCE_HZ;

export const couldBeFax = (toneHz: number): boolean =>
  [FAX_BLACK_HZ, FAX_WHITE_HZ].some((hz) => Math.abs(toneHz - hz) <= FAX_TOLERANCE_HZ);

function subcarrierFor(format: WeatherFormat, carrierHz: number): Recognition {
  const pixelsPerSecond = (format.width * format.linesPerMinute) / 60;
  return { format, video: new SubcarrierVideo(carrierHz, Math.min(SUBCARRIER_HZ, 0.58 * pixelsPerSecond)) };
}

/** Sharpness is traded for quiet as the signal weakens. */
function faxFor(linesPerMinute: number, offsetHz: number, snr: number): Recognition {
  const halfBandHz = snr > 60 ? 1500 : snr > 8 ? 1100 : 800;
  return { format: { ...weatherFormat("hf-fax"), linesPerMinute }, video: new FaxVideo(offsetHz, halfBandHz) };
}

/** A bare carrier varies no more than its noise explains. */
function carriesVideo(video: Video): boolean {
  const seconds = video.endSeconds;
  const noisePower = video.quality(0, seconds).noise ** 2 * (SLOW_VIDEO_HZ / (2 * SUBCARRIER_HZ));
  return variance(video.average(0, seconds, Math.round(seconds * SLOW_VIDEO_HZ))) > 1.4 * noisePower;
}

function formatBySync(video: Video): WeatherFormat | undefined {
  const seconds = video.endSeconds;
  return WEATHER_FORMATS.filter(({ sync }) => sync).find((format) => {
    const pattern = new SyncPattern(format);
    const lines = Math.floor(seconds / pattern.lineSeconds);
    if (lines < 3) return false;
    const from = seconds - lines * pattern.lineSeconds;
    const match = pattern.search(video, from, lines);
    if (match.likeness < SURE_LIKENESS) return false;
    // One chance likeness can survive the averaging; a sync is in every line.
    const single = Array.from({ length: lines - 1 }, (_, line) =>
      pattern.likenessAt(video, from + match.afterSeconds + line * pattern.lineSeconds),
    );
    return quantile(single, 0.3) > 0.2;
  });
}

function holdsPhasing(video: Video, linesPerMinute: number): boolean {
  const lineSeconds = 60 / linesPerMinute;
  const lines = Array.from({ length: Math.floor(video.endSeconds / lineSeconds) }, (_, line) => line * lineSeconds);
  const places = lines
    .map((at) => findPulse(video, at, lineSeconds))
    .flatMap((pulse) => (pulse?.white === false ? [pulse.at] : []));
  const agreeing = places.filter((at) => Math.abs(at - median(places)) < 0.004).length;
  return agreeing >= 8 && agreeing > 0.8 * places.length;
}

function recogniseSubcarrier(video: Video, carrierHz: number): Recognition | null {
  const seconds = video.endSeconds;

  const synced = formatBySync(video);
  if (synced) return subcarrierFor(synced, carrierHz);
  if (seconds < FREE_RUNNING_SECONDS) return null;

  const free = WEATHER_FORMATS.filter(
    ({ signal, sync, startTones }) => signal === "subcarrier" && !sync && !startTones,
  );
  const rates = free.map((format) => format.linesPerMinute);
  // Phasing goes first: ATS phases on every second line, which would pass for half its line rate.
  const rate = holdsPhasing(video, FRAME_LINES_PER_MINUTE) ? FRAME_LINES_PER_MINUTE : findLineRate(video, rates);
  const format = free.find(({ linesPerMinute }) => linesPerMinute === rate);
  return format && isAmplitudeModulated(video, seconds) ? subcarrierFor(format, carrierHz) : null;
}

/**
 * An FM picture whose white happens to lie at 2400 Hz also gives video here, but its carrier comes and goes at any
 * phase, and its other shades beat with it: the video swings below zero, and is noisy where it is dark.
 */
function isAmplitudeModulated(video: Video, seconds: number): boolean {
  const values = video.average(0, seconds, Math.round(seconds * 3000));
  const { noise } = video.quality(0, seconds);
  const smooth = video.average(0, seconds, Math.round(seconds * 50));
  const heard = Array.from({ length: 8 }, (_, part) => video.quality((part * seconds) / 8, seconds / 8).present);
  const steady = Math.abs(video.audioSeconds(seconds) - seconds) < 0.03 * seconds;
  return (
    steady &&
    heard.filter(Boolean).length >= 6 &&
    variance(values) > 1.5 * noise ** 2 &&
    quantile(smooth, 0.1) > 0.03 * mean(smooth)
  );
}

/** When a fax leaves its usual shade it is still there; when Morse leaves its tone it is gone. */
function isKeyed(video: FaxVideo, usualShade: number): boolean {
  const bins = Math.floor(video.endSeconds * 100);
  const shades = video.average(0, video.endSeconds, bins);
  const powers = video.powers(bins);
  const away = powers.filter((_, bin) => Math.abs(shades[bin] - usualShade) > 0.3);
  return away.length > 0.02 * bins && median(away) < 0.3 * quantile(powers, 0.75);
}

function recogniseFax(audio: Float32Array, toneHz: number): Recognition | null {
  const toneIsWhite = toneHz > FAX_BLACK_HZ + SHIFT_HZ / 2;
  const offsetHz = toneHz - (toneIsWhite ? FAX_WHITE_HZ : FAX_BLACK_HZ);
  if (!couldBeFax(toneHz)) return null;
  const video = new FaxVideo(offsetHz, 1100);
  video.push(audio);
  const seconds = video.endSeconds;
  const rate = seconds < FREE_RUNNING_SECONDS ? null : findLineRate(video, FAX_LINE_RATES);
  if (!rate) return null;

  const lineSeconds = 60 / rate;
  const lines = Math.min(12, Math.floor(seconds / lineSeconds));
  const starts = Array.from({ length: lines }, (_, line) => seconds - (line + 1) * lineSeconds);
  const folded = fold((line) => video.average(starts[line], lineSeconds, Math.round(lineSeconds * 400)), lines);
  // SSTV has its sync below black, and a picture whose commonest shade is grey goes above it.
  if (Math.min(...folded) < -0.2 || Math.max(...folded) > 1.2) return null;
  // A narrower shift is a teleprinter's.
  if (toneIsWhite && quantile(video.average(0, seconds, Math.round(1000 * seconds)), 0.003) > 0.5) return null;
  const qualities = starts.map((start) => video.quality(start, lineSeconds));
  const phasing = starts.filter((start) => findPulse(video, start, lineSeconds)?.white).length >= lines / 2;
  if (!(toneIsWhite || phasing) || isKeyed(video, toneIsWhite ? 1 : 0)) return null;
  const snr = median(qualities.map((quality) => quality.snr));
  return faxFor(rate, offsetHz, snr);
}

/** `audio` is at the video rate. Null unless it is surely a weather picture. */
export function recognise(audio: Float32Array, toneHz: number): Recognition | null {
  if (!couldBeSubcarrier(toneHz)) return recogniseFax(audio, toneHz);
  const video = new SubcarrierVideo(toneHz);
  video.push(audio);
  return carriesVideo(video) ? (recogniseSubcarrier(video, toneHz) ?? recogniseFax(audio, toneHz)) : null;
}

/** For a format that the operator has named: what can be measured is, and the rest is taken as the standard has it. */
export function assume(
  format: WeatherFormat,
  audio: Float32Array,
  toneHz: number,
  linesPerMinute?: number,
): Recognition {
  if (format.signal === "subcarrier") return subcarrierFor(format, couldBeSubcarrier(toneHz) ? toneHz : SUBCARRIER_HZ);
  const found = Number.isNaN(toneHz) ? null : recogniseFax(audio, toneHz);
  const { video } = found ?? faxFor(format.linesPerMinute, 0, 10);
  const rate = linesPerMinute ?? found?.format.linesPerMinute ?? format.linesPerMinute;
  return { format: { ...format, linesPerMinute: rate }, video };
}
