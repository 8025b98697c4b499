/** Tones to sound: one oscillator at a fixed rate, a filter to the width of a voice channel, then the output rate. */

import { filtered, lowPassTaps } from "../../dsp/fir.ts";
import { Resampler } from "../../dsp/resampler.ts";
import { Oscillator, RAMP_SECONDS } from "./oscillator.ts";
import { subcarrierMixer } from "./subcarrier-mixer.ts";
import { type Transmission, timelineOf, transmissionTones } from "./transmission.ts";

export interface Output {
  sampleRateHz: number;
  /** From 0 to 1. At 1 a steady tone is 3 dB below full scale, which leaves room for the filter's overshoot. */
  level?: number;
  /** Positive when the sound card plays faster than its nominal rate. */
  clockPpm?: number;
}

const WORKING_RATE_HZ = 24_000;
const BLOCK = 4800;
const HEADROOM = Math.SQRT1_2;
/** Flat from 450 to 2900 Hz and 70 dB down from 3300 Hz. */
const LOW_EDGE_HZ = 250;
const HIGH_EDGE_HZ = 3100;
const TRANSITION_HZ = 400;
/** The last tone dies away, and the filter after it. */
const TAIL_SECONDS = 2 * RAMP_SECONDS;

function channelTaps(): Float32Array {
  const below = (hz: number): Float32Array => lowPassTaps(hz / WORKING_RATE_HZ, TRANSITION_HZ / WORKING_RATE_HZ);
  const low = below(LOW_EDGE_HZ);
  return below(HIGH_EDGE_HZ).map((tap, index) => tap - low[index]);
}

/** How many samples `modulate` gives. */
export const sampleCountOf = (transmission: Transmission, { sampleRateHz, clockPpm = 0 }: Output): number =>
  Math.ceil((timelineOf(transmission).seconds + TAIL_SECONDS) * sampleRateHz * (1 + clockPpm / 1e6));

/** Mono audio in new blocks of about 0.2 s, made as they are asked for. The first tone starts at sample 0. */
export function* modulate(transmission: Transmission, output: Output): Generator<Float32Array> {
  const { sampleRateHz, level = 1, clockPpm = 0 } = output;
  const rateHz = WORKING_RATE_HZ * (1 + clockPpm / 1e6);
  const oscillator = new Oscillator(transmissionTones(transmission), rateHz);
  const addColour = subcarrierMixer(transmission, rateHz, level * HEADROOM);
  const fill = (samples: Float32Array): void => {
    oscillator.fill(samples, level * HEADROOM);
    addColour(samples);
  };
  const resampler = new Resampler(WORKING_RATE_HZ, sampleRateHz, HIGH_EDGE_HZ + TRANSITION_HZ / 2);
  const taps = channelTaps();
  const margin = taps.length >> 1;
  const raw = new Float32Array(BLOCK + 2 * margin);
  fill(raw.subarray(margin));
  for (let left = sampleCountOf(transmission, output); left > 0; ) {
    const block = resampler.push(filtered(raw, taps).subarray(margin, -margin)).subarray(0, left);
    left -= block.length;
    yield block;
    raw.copyWithin(0, BLOCK);
    fill(raw.subarray(2 * margin));
  }
}

/** The whole transmission at once: 11 MB a minute at 48 kHz. */
export function modulateAll(transmission: Transmission, output: Output): Float32Array {
  const samples = new Float32Array(sampleCountOf(transmission, output));
  let at = 0;
  for (const block of modulate(transmission, output)) {
    samples.set(block, at);
    at += block.length;
  }
  return samples;
}
