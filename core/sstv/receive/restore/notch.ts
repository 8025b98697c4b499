import { type ComplexSignal, rotated } from "../../../dsp/complex.ts";
import { movingMean } from "../../../dsp/statistics.ts";
import { HEARD_RATE_HZ } from "../heard.ts";

const STEADY_SECONDS = 0.4;

/** The signal without a steady tone, whose level and phase may wander over a second or so. */
export function withoutCarrier(signal: ComplexSignal, hz: number): ComplexSignal {
  const turns = new Float32Array(signal.re.length);
  for (let i = 0; i < turns.length; i++) turns[i] = ((i * hz) / HEARD_RATE_HZ) % 1;
  const centred = rotated(signal, turns, -1);
  const reach = Math.round(STEADY_SECONDS * HEARD_RATE_HZ);
  for (const part of [centred.re, centred.im]) {
    const steady = movingMean(movingMean(part, reach), reach);
    for (let i = 0; i < part.length; i++) part[i] -= steady[i];
  }
  return rotated(centred, turns, 1);
}
