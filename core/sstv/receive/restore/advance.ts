import { blankSignal, type ComplexSignal } from "../../../dsp/complex.ts";
import { range } from "../../../dsp/statistics.ts";
import { HEARD_RATE_HZ } from "../heard.ts";

/** The middle of the signal's band, in turns a sample. */
export const CENTRE_TURNS = 1800 / HEARD_RATE_HZ;
export const STRETCH_SAMPLES = 256;

export const stretchesIn = (samples: number): number => Math.ceil(samples / STRETCH_SAMPLES);

/** Catmull-Rom's weights for the four samples round a moment that is `t` past the second. */
export const cubicWeights = (t: number): number[] => [
  0.5 * t * (t * (2 - t) - 1),
  1 + 0.5 * t * t * (3 * t - 5),
  0.5 * t * (1 + t * (4 - 3 * t)),
  0.5 * t * t * (t - 1),
];

function addTap(to: ComplexSignal, from: ComplexSignal, first: number, lag: number, weight: number): void {
  const cos = weight * Math.cos(2 * Math.PI * CENTRE_TURNS * lag);
  const sin = weight * Math.sin(2 * Math.PI * CENTRE_TURNS * lag);
  const end = Math.min(first + STRETCH_SAMPLES, from.re.length - Math.max(0, lag));
  for (let i = Math.max(first, -lag); i < end; i++) {
    to.re[i] += from.re[i + lag] * cos + from.im[i + lag] * sin;
    to.im[i] += from.im[i + lag] * cos - from.re[i + lag] * sin;
  }
}

/** The signal with each stretch brought forward by its own number of samples. The band's middle keeps its phase. */
export function advanced(signal: ComplexSignal, samplesAt: (stretch: number) => number): ComplexSignal {
  const result = blankSignal(signal.re.length);
  for (const stretch of range(stretchesIn(signal.re.length))) {
    const samples = samplesAt(stretch);
    const whole = Math.floor(samples);
    for (const [tap, weight] of cubicWeights(samples - whole).entries())
      if (weight !== 0) addTap(result, signal, stretch * STRETCH_SAMPLES, whole + tap - 1, weight);
  }
  return result;
}
