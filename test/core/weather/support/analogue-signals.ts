/** Transmitters for the analogue formats, written from the formats' descriptions. They share no code with the receiver. */
import { gaussian, seededRandom } from "../../../../core/random.ts";

/** A source is a length and a brightness, from 0 to 1, at each moment. */
export const tone = (hz, seconds) => ({ seconds, at: (t) => ((t * hz) % 1 < 0.5 ? 1 : 0) });
export const steady = (level, seconds) => ({ seconds, at: () => level });

export const phasing = (linesPerMinute, seconds, pulseLevel, everyLines = 1) => ({
  seconds,
  at: (t) => (((t * linesPerMinute) / 60) % everyLines < 0.05 ? pulseLevel : 1 - pulseLevel),
});

const lanczos = Float32Array.from({ length: 8 * 256 + 1 }, (_, index) => {
  const x = Math.PI * (index / 256 - 4);
  return x === 0 ? 1 : (Math.sin(x) * Math.sin(x / 4)) / ((x * x) / 4);
});

/** The picture's pixels, one after another, joined smoothly. */
export function scan({ width, height, grey }, linesPerMinute) {
  const pixelsPerSecond = (width * linesPerMinute) / 60;
  const at = (t) => {
    const place = t * pixelsPerSecond - 0.5;
    const whole = Math.floor(place);
    const fraction = Math.round((place - whole) * 256);
    let sum = 0;
    for (let tap = -3; tap <= 4; tap++) {
      sum += grey[Math.max(0, Math.min(grey.length - 1, whole + tap))] * lanczos[(tap + 4) * 256 - fraction];
    }
    return sum / 255;
  };
  return { seconds: (height * 60) / linesPerMinute, at };
}

export function inTurn(...parts) {
  const at = (t) => {
    let rest = t;
    for (const part of parts) {
      if (rest < part.seconds) return part.at(rest);
      rest -= part.seconds;
    }
    return 0;
  };
  return { seconds: parts.reduce((sum, part) => sum + part.seconds, 0), at };
}

/** `sent` turns the listener's time into the sender's: Doppler, wow and clock errors. */
export function onSubcarrier(source, rateHz, sent = (t) => t) {
  const audio = new Float32Array(Math.round((2 * source.seconds - sent(source.seconds)) * rateHz));
  for (let index = 0; index < audio.length; index++) {
    const t = sent(index / rateHz);
    audio[index] = 0.7 * (0.04 + 0.96 * source.at(t)) * Math.sin(2 * Math.PI * 2400 * t + 1);
  }
  return audio;
}

export function asFax(source, rateHz, { offsetHz = 0, clockPpm = 0 } = {}) {
  const stretch = 1 + clockPpm / 1e6;
  const audio = new Float32Array(Math.round(source.seconds * stretch * rateHz));
  for (let index = 0, phase = 0; index < audio.length; index++) {
    phase += (1500 + offsetHz + 800 * source.at(index / rateHz / stretch)) / rateHz;
    audio[index] = 0.5 * Math.sin(2 * Math.PI * phase);
  }
  return audio;
}

/** An overhead pass at 850 km: the path first shortens, then lengthens, at up to 22 parts in a million. */
export const passDoppler = (seconds) => (t) =>
  t - (Math.hypot(850, 7 * (t - seconds / 2)) - Math.hypot(850, 3.5 * seconds)) / 299_792;

/** White noise, `snrDb` below the signal within `bandHz`. */
export function withNoise(audio, rateHz, snrDb, bandHz = 2500, seed = 1) {
  const random = seededRandom(seed);
  const power = audio.reduce((sum, sample) => sum + sample * sample, 0) / audio.length;
  const sigma = Math.sqrt((power / 10 ** (snrDb / 10)) * (rateHz / 2 / bandHz));
  return audio.map((sample) => sample + sigma * gaussian(random));
}

export function joined(...parts) {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => whole.set(part, at) ?? at + part.length, 0);
  return whole;
}

export const drawn = (width, height, greyAt) => ({
  width,
  height,
  grey: Uint8Array.from({ length: width * height }, (_, index) => greyAt(index % width, Math.floor(index / width))),
});

/** Something like cloud: smooth, different everywhere, and alike from line to line. */
export const clouds = (x, y) =>
  120 +
  50 * Math.sin(x / 37 + 2 * Math.sin(y / 23)) +
  35 * Math.sin(x / 11.3 + y / 9) +
  20 * Math.sin(x / 3.1 - y / 14);

const WEDGES = [31, 63, 95, 127, 159, 191, 224, 255, 0, 66, 68, 64, 65, 122];

/** A daytime APT picture: channel 2 and channel 4, with sync, space and telemetry. */
export const aptPicture = (height) =>
  drawn(2080, height, (word, y) => {
    const [half, x] = [Math.floor(word / 1040), word % 1040];
    if (x < 39) return x >= 4 && (half ? (x - 4) % 5 < 3 : x < 32 && x % 4 < 2) ? 244 : 11;
    if (x < 86) return half ? 245 : 12;
    if (x < 995) return clouds(word, y);
    return [...WEDGES, half ? 115 : 0, half ? 127 : 63][Math.floor((y + 20) / 8) % 16];
  });

/** White paper with a black margin, a grid and some isobars. */
export const chart = (width, height) =>
  drawn(width, height, (x, y) => {
    const across = (x * 1809) / width;
    const isobar = Math.abs(Math.sin(Math.hypot(across - 900, 3 * y - 100) / 40)) < 0.07;
    return across < 82 || (across + 40) % 300 < 4 || y % 40 === 20 || isobar ? 0 : 255;
  });

/** Peak signal-to-noise ratio in dB, at the best of a few whole-pixel shifts of the picture as a whole. */
export function psnr(expected, { width, height, planes }, reach = { x: 2, y: 1 }) {
  let best = 0;
  for (let dy = -reach.y; dy <= reach.y; dy++) {
    for (let dx = -reach.x; dx <= reach.x; dx++) {
      const shift = dy * width + dx;
      const end = Math.min(expected.grey.length, width * height - shift);
      let error = 0;
      for (let at = Math.max(0, -shift); at < end; at++) error += (expected.grey[at] - planes[0].grey[at + shift]) ** 2;
      best = Math.max(best, 10 * Math.log10((255 ** 2 * (end - Math.max(0, -shift))) / error));
    }
  }
  return best;
}

/** Audio on a radio carrier, as blocks of I/Q. With a `deviationHz` it is FM; without, `audio` holds USB tones in Hz. */
export function* onRadio(audio, audioRateHz, { rateHz, carrierHz, deviationHz }) {
  const total = Math.floor(((audio.length - 1) * rateHz) / audioRateHz);
  for (let first = 0, phase = 0; first < total; first += 32_768) {
    const count = Math.min(32_768, total - first);
    const block = { re: new Float32Array(count), im: new Float32Array(count) };
    const hz = carrierHz(first / rateHz);
    for (let n = 0; n < count; n++) {
      const place = ((first + n) * audioRateHz) / rateHz;
      const whole = Math.floor(place);
      const value = audio[whole] + (place - whole) * (audio[whole + 1] - audio[whole]);
      phase += (2 * Math.PI * (hz + (deviationHz ?? 1) * value)) / rateHz;
      block.re[n] = 0.4 * Math.cos(phase);
      block.im[n] = 0.4 * Math.sin(phase);
    }
    phase %= 2 * Math.PI;
    yield block;
  }
}
