/** On the wrong sideband every tone is heard as its distance below some frequency. Doing that again puts it right. */
import { AnalyticFilter } from "../../dsp/analytic.ts";
import { type ComplexSignal, rotated, signalPart } from "../../dsp/complex.ts";
import { HEARD_RATE_HZ, type Heard } from "./heard.ts";
import { RECORDING_RATE_HZ } from "./reception.ts";

/** Puts a picture in the middle of a receiver's passband; any other setting of the dial is then mere mistuning. */
export const MIRROR_HZ = 3400;

export const MIRRORED_BAND = new AnalyticFilter(
  250 / RECORDING_RATE_HZ,
  (MIRROR_HZ - 200) / RECORDING_RATE_HZ,
  400 / RECORDING_RATE_HZ,
);

/** `position` is that of the first sample in its stream, so that parts join up. */
function flipped(signal: ComplexSignal, position: number, rateHz: number): ComplexSignal {
  const turns = new Float32Array(signal.re.length);
  for (let i = 0, at = (position * MIRROR_HZ) % rateHz; i < turns.length; i++, at += MIRROR_HZ) {
    if (at >= rateHz) at -= rateHz;
    turns[i] = at / rateHz;
  }
  const down = rotated(signal, turns, -1);
  for (let i = 0; i < turns.length; i++) down.im[i] = -down.im[i];
  return down;
}

/** `count` samples of audio at `RECORDING_RATE_HZ`, from `start` on. */
export const mirroredAudio = (samples: Float32Array, start = 0, count = samples.length, position = 0): Float32Array =>
  flipped(MIRRORED_BAND.read(samples, start, 1, count), position, RECORDING_RATE_HZ).re;

/** A stretch of what was heard, as the other sideband would have given it. */
export function mirroredHeard(heard: Heard, fromSeconds: number, toSeconds: number): Heard {
  const [from, to] = [fromSeconds, toSeconds].map((seconds) =>
    Math.max(0, Math.round(seconds * HEARD_RATE_HZ) - heard.start),
  );
  const start = heard.start + from;
  const { re, im } = flipped(signalPart(heard, from, to), start, HEARD_RATE_HZ);
  return { re, im, start };
}
