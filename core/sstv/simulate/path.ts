/** A seeded model of what lies between a transmitter and a receiver's audio output. */

import { type ComplexSignal, oscillation } from "../../dsp/complex.ts";
import { hannWindow } from "../../dsp/fft.ts";
import { filtered, gaussianTaps, lowPassTaps } from "../../dsp/fir.ts";
import { clamp, range, sum, valueAt, variance } from "../../dsp/statistics.ts";
import { joined } from "../../dsp/tape.ts";
import { gaussian, type Random } from "../../random.ts";
import { durationMs, type Tone } from "../signalling.ts";

export interface Path {
  /** In 2500 Hz. Without it there is no noise and no receiver passband. */
  snrDb?: number;
  /** Where the receiver's passband ends; 2800 Hz unless given. */
  passbandHz?: number;
  /** As from an FM receiver: the noise is this much weaker at the sync than at white. */
  noiseTiltDb?: number;
  /** Positive when the lines take longer than they should. */
  clockPpm?: number;
  offsetHz?: number;
  /** Doppler: the tuning swings from this far above the offset to this far below it. */
  swingHz?: number;
  /** Two sky waves of equal mean strength that fade independently. */
  fading?: { delayMs: number; spreadHz: number };
  /** Fixed reflections, as from the walls of a room. */
  echoes?: { delayMs: number; gain: number }[];
  carrier?: { hz: number; relativeDb: number };
  crashesPerSecond?: number;
  /** The signal vanishes; the noise stays. Times count from the start of the transmission. */
  blackouts?: { atSeconds: number; seconds: number }[];
  /** The sound card loses audio. */
  dropouts?: { atSeconds: number; seconds: number }[];
  /** The sound card gives nothing for a while, and then goes on where it stopped. */
  stalls?: { atSeconds: number; seconds: number }[];
  /** The wrong sideband: every tone is heard as its distance below this. */
  mirrorHz?: number;
  /** The clock error moves the times alone, as a delay loop's does, and not the tones. */
  keepsPitch?: boolean;
  /** A small loudspeaker: the sync comes out this far below white. */
  tiltDb?: number;
  /** The second harmonic's amplitude, relative to the signal's. */
  harmonic?: number;
  /** A second station. */
  doubling?: { tones: Tone[]; atSeconds: number; relativeDb: number };
  /** The start of the transmission is missed. */
  missedSeconds?: number;
  /** Empty band before and after; 1 s each unless given. */
  leadSeconds?: number;
  tailSeconds?: number;
}

const PASSBAND_HZ = { low: 300, high: 2800, edge: 300 };
const OUTPUT_RMS = 0.18;
const FADE_RATE_HZ = 100;

function modulate(tones: Tone[], path: Path, rateHz: number): ComplexSignal {
  const samplesPerMs = (rateHz / 1000) * (1 + (path.clockPpm ?? 0) / 1e6);
  const { offsetHz = 0, swingHz = 0, mirrorHz } = path;
  const turns = new Float32Array(Math.floor(durationMs(tones) * samplesPerMs));
  const { length } = turns;
  let [edge, edgeTurns, tuningTurns, i] = [0, 0, 0, 0];
  const pitch = path.keepsPitch ? (1000 * samplesPerMs) / rateHz : 1;
  for (const { hz: sentHz, ms } of tones) {
    const hz = pitch * sentHz;
    for (; i < Math.min(length, edge + ms * samplesPerMs); i++) {
      tuningTurns += (offsetHz + (swingHz && swingHz * Math.cos((Math.PI * i) / length))) / rateHz;
      const sent = edgeTurns + (hz * (i - edge)) / samplesPerMs / 1000 + tuningTurns;
      const heard = mirrorHz ? (mirrorHz * i) / rateHz - sent : sent;
      turns[i] = heard - Math.floor(heard);
    }
    edge += ms * samplesPerMs;
    edgeTurns += (hz * ms) / 1000;
  }
  return oscillation(turns);
}

/** One part of a Rayleigh gain, as a function of time. */
function wander(seconds: number, spreadHz: number, random: Random): (atSeconds: number) => number {
  const taps = gaussianTaps(FADE_RATE_HZ / (Math.SQRT2 * Math.PI * spreadHz));
  const white = Float32Array.from({ length: seconds * FADE_RATE_HZ + 2 * taps.length }, () => gaussian(random));
  const gains = filtered(white, taps).subarray(taps.length);
  const scale = 1 / Math.hypot(...taps);
  return (atSeconds) => scale * valueAt(gains, atSeconds * FADE_RATE_HZ);
}

/** Real audio of unit mean power, after fading and echoes. */
function propagate({ re, im }: ComplexSignal, path: Path, rateHz: number, random: Random): Float32Array {
  const direct = new Float32Array(re.length);
  if (!path.fading) for (let i = 0; i < re.length; i++) direct[i] = Math.SQRT2 * re[i];
  else {
    const { delayMs, spreadHz } = path.fading;
    for (const delay of [0, Math.round((delayMs * rateHz) / 1000)]) {
      const [along, across] = [0, 1].map(() => wander(re.length / rateHz, spreadHz, random));
      for (let i = delay; i < re.length; i++) {
        direct[i] += Math.SQRT1_2 * (along(i / rateHz) * re[i - delay] - across(i / rateHz) * im[i - delay]);
      }
    }
  }
  const audio = direct.slice();
  for (const { delayMs, gain } of path.echoes ?? []) {
    const delay = Math.round((delayMs * rateHz) / 1000);
    for (let i = delay; i < audio.length; i++) audio[i] += gain * direct[i - delay];
  }
  for (const { atSeconds, seconds } of path.blackouts ?? []) {
    audio.fill(0, atSeconds * rateHz, (atSeconds + seconds) * rateHz);
  }
  return audio;
}

/** Falls by `tiltDb` from white to the sync, evenly in decibels, and keeps the mean power. */
function throughSpeaker(audio: Float32Array, tiltDb: number, rateHz: number): Float32Array {
  const half = Math.round(0.004 * rateHz);
  const gainAt = (hz: number): number => 10 ** ((tiltDb * clamp((hz - 2300) / 1100, -1.5, 0)) / 20);
  const bandsHz = range(Math.floor(rateHz / 40)).map((band) => 20 * band + 10);
  const taps = hannWindow(2 * half + 1).map(
    (weight, i) => weight * sum(bandsHz.map((hz) => gainAt(hz) * Math.cos((2 * Math.PI * hz * (i - half)) / rateHz))),
  );
  const shaped = filtered(audio, taps);
  const gain = Math.sqrt(variance(audio) / variance(shaped));
  return shaped.map((sample) => gain * sample);
}

/** What the stations on the air, and the way that their audio takes, add up to. */
function onTheAir(tones: Tone[], path: Path, rateHz: number, random: Random): Float32Array {
  const signal = modulate(tones, path, rateHz);
  const audio = propagate(signal, path, rateHz, random);
  const { harmonic = 0, doubling, tiltDb } = path;
  for (let i = 0; harmonic && i < audio.length; i++)
    audio[i] += Math.SQRT2 * harmonic * (signal.re[i] ** 2 - signal.im[i] ** 2);
  if (doubling) {
    const covered = audio.subarray(Math.round(doubling.atSeconds * rateHz));
    const { re } = modulate(doubling.tones, { offsetHz: path.offsetHz, mirrorHz: path.mirrorHz }, rateHz);
    const amplitude = Math.SQRT2 * 10 ** (doubling.relativeDb / 20);
    for (let i = 0; i < Math.min(re.length, covered.length); i++) covered[i] += amplitude * re[i];
  }
  return tiltDb ? throughSpeaker(audio, tiltDb, rateHz) : audio;
}

function addInterference(audio: Float32Array, path: Path, rateHz: number, random: Random): void {
  if (path.carrier) {
    const amplitude = Math.SQRT2 * 10 ** (path.carrier.relativeDb / 20);
    const step = (2 * Math.PI * path.carrier.hz) / rateHz;
    for (let i = 0; i < audio.length; i++) audio[i] += amplitude * Math.sin(step * i);
  }
  for (let crash = 0; crash < ((path.crashesPerSecond ?? 0) * audio.length) / rateHz; crash++) {
    const decay = (0.001 + 0.009 * random()) * rateHz;
    const burst = audio.subarray(Math.floor(random() * audio.length)).subarray(0, 4 * decay);
    for (let i = 0; i < burst.length; i++) burst[i] += 8 * gaussian(random) * Math.exp(-i / decay);
  }
}

function throughReceiver(audio: Float32Array, snrDb: number, path: Path, rateHz: number, random: Random): Float32Array {
  const noiseRms = 10 ** (-snrDb / 20) * Math.sqrt(rateHz / 2 / 2500);
  const white = new Float32Array(audio.length);
  for (let i = 0; i < white.length; i++) white[i] = noiseRms * gaussian(random);
  const noisy = path.noiseTiltDb ? throughSpeaker(white, path.noiseTiltDb, rateHz) : white;
  for (let i = 0; i < noisy.length; i++) noisy[i] += audio[i];
  const [low, high] = [PASSBAND_HZ.low, path.passbandHz ?? PASSBAND_HZ.high].map((hz) =>
    lowPassTaps(hz / rateHz, PASSBAND_HZ.edge / rateHz),
  );
  return filtered(
    noisy,
    high.map((tap, i) => tap - low[i]),
  );
}

/** What a receiver's audio output gives when these tones are sent over the path. */
export function simulatePath(tones: Iterable<Tone>, path: Path, sampleRateHz: number, random: Random): Float32Array {
  const toSamples = (seconds: number): number => Math.round(seconds * sampleRateHz);
  const missed = toSamples(path.missedSeconds ?? 0);
  const heard = onTheAir([...tones], path, sampleRateHz, random).subarray(missed);
  const lead = toSamples(path.leadSeconds ?? 1);
  let audio: Float32Array = new Float32Array(lead + heard.length + toSamples(path.tailSeconds ?? 1));
  audio.set(heard, lead);
  addInterference(audio, path, sampleRateHz, random);
  if (path.snrDb !== undefined) audio = throughReceiver(audio, path.snrDb, path, sampleRateHz, random);
  const losses = (path.dropouts ?? []).map(({ atSeconds, seconds }) => ({ atSeconds, lost: seconds, added: 0 }));
  const stalls = (path.stalls ?? []).map(({ atSeconds, seconds }) => ({ atSeconds, lost: 0, added: seconds }));
  for (const { atSeconds, lost, added } of [...losses, ...stalls].sort((a, b) => b.atSeconds - a.atSeconds)) {
    const start = lead - missed + toSamples(atSeconds);
    const head = joined(Float32Array, audio.subarray(0, start), new Float32Array(toSamples(added)));
    audio = joined(Float32Array, head, audio.subarray(start + toSamples(lost)));
  }
  let power = 0;
  for (let i = 0; i < audio.length; i++) power += audio[i] * audio[i];
  const gain = OUTPUT_RMS / Math.sqrt(power / audio.length || 1);
  for (let i = 0; i < audio.length; i++) audio[i] = clamp(gain * audio[i], -1, 1);
  return audio;
}
