import { blankSignal, type ComplexSignal, powerOf } from "../../dsp/complex.ts";
import { Fft } from "../../dsp/fft.ts";
import { indexOfMax, mean, peakOffset } from "../../dsp/statistics.ts";

/** The rate at which the symbols are tracked. */
export const CHANNEL_RATE_HZ = 288_000;
export const ACQUISITION_SAMPLES = 32_768;
const BIN_HZ = CHANNEL_RATE_HZ / ACQUISITION_SAMPLES;
const ROLL_OFF = 0.5;
const FILTER_SYMBOLS = 3;
export const NOMINAL_RATES_HZ = [72_000, 80_000];
const CLOCK_TOLERANCE_HZ = 30;
/** Wide enough for a recording whose sample rate is misstated by a tenth. */
const SYMBOL_RATES_HZ = { low: 62_000, high: 90_000 };
const LARGEST_OFFSET_HZ = 20_000;
/** Over the bins round it; among this many, noise reaches about 11. */
const LINE_THRESHOLD = 15;

export interface Acquisition {
  modulation: "qpsk" | "oqpsk";
  symbolRateHz: number;
  offsetHz: number;
}

type Candidate = Acquisition & { power: number };

/** The root raised cosine, for samples at the channel rate. */
export function matchedTaps(symbolRateHz: number): Float32Array {
  const period = CHANNEL_RATE_HZ / symbolRateHz;
  const half = Math.round(FILTER_SYMBOLS * period);
  return Float32Array.from({ length: 2 * half + 1 }, (_, index) => {
    // A hair off the grid, which steps round the formula's removable poles.
    const t = (index - half) / period + 1e-5;
    const top = Math.sin(Math.PI * t * (1 - ROLL_OFF)) + 4 * ROLL_OFF * t * Math.cos(Math.PI * t * (1 + ROLL_OFF));
    return top / (Math.PI * t * (1 - (4 * ROLL_OFF * t) ** 2)) / period;
  });
}

let fft: Fft | undefined;

/** Power by frequency, with zero in the middle. */
function spectrumOf(signal: ComplexSignal): Float32Array {
  const { re, im } = blankSignal(ACQUISITION_SAMPLES);
  re.set(signal.re.subarray(0, ACQUISITION_SAMPLES));
  im.set(signal.im.subarray(0, ACQUISITION_SAMPLES));
  fft ??= new Fft(ACQUISITION_SAMPLES);
  fft.forward(re, im);
  const power = new Float32Array(ACQUISITION_SAMPLES);
  for (let bin = 0; bin < power.length; bin++) power[bin ^ (power.length / 2)] = re[bin] ** 2 + im[bin] ** 2;
  return power;
}

const binOf = (hz: number) => ACQUISITION_SAMPLES / 2 + Math.round(hz / BIN_HZ);

interface Line {
  hz: number;
  power: number;
}

/** The strongest spectral line in this range, if there is one. */
function lineIn(power: Float32Array, lowHz: number, highHz: number): Line | null {
  const peak = indexOfMax(power, binOf(lowHz), binOf(highHz) + 1);
  if (!(power[peak] > LINE_THRESHOLD * mean(power, peak - 200, peak + 200))) return null;
  const [before, at, after] = [-1, 0, 1].map((step) => Math.sqrt(power[peak + step]));
  return { hz: (peak - binOf(0) + peakOffset(before, at, after)) * BIN_HZ, power: power[peak] };
}

/** The strongest two lines that lie twice this symbol rate apart. */
function linePair(power: Float32Array, symbolRateHz: number): (Line | null)[] {
  const near = (hz: number) => lineIn(power, hz - CLOCK_TOLERANCE_HZ, hz + CLOCK_TOLERANCE_HZ);
  const apart = Math.round((2 * symbolRateHz) / BIN_HZ);
  const slack = Math.ceil(CLOCK_TOLERANCE_HZ / BIN_HZ);
  let best = { bin: 0, power: -1 };
  for (
    let bin = binOf(-symbolRateHz - 2 * LARGEST_OFFSET_HZ);
    bin < binOf(2 * LARGEST_OFFSET_HZ - symbolRateHz);
    bin++
  ) {
    if (power[bin] <= best.power) continue;
    const weaker = Math.min(power[bin], power[indexOfMax(power, bin + apart - slack, bin + apart + slack + 1)]);
    if (weaker > best.power) best = { bin, power: weaker };
  }
  const lowerHz = (best.bin - binOf(0)) * BIN_HZ;
  return [near(lowerHz), near(lowerHz + 2 * symbolRateHz)];
}

function squared({ re, im }: ComplexSignal): ComplexSignal {
  const out = blankSignal(re.length);
  for (let index = 0; index < re.length; index++) {
    out.re[index] = re[index] * re[index] - im[index] * im[index];
    out.im[index] = 2 * re[index] * im[index];
  }
  return out;
}

/**
 * Measures a filtered snatch of the channel. Squared, OQPSK shows a line one symbol rate either side of twice the
 * carrier. QPSK shows the symbol rate in its envelope, and four times the carrier in its fourth power.
 */
export function acquire(channel: ComplexSignal): Acquisition | null {
  const { low, high } = SYMBOL_RATES_HZ;
  const envelope = powerOf(channel);
  const gain = 1 / Math.sqrt(mean(envelope) + 1e-30);
  const square = squared({ re: channel.re.map((re) => re * gain), im: channel.im.map((im) => im * gain) });

  const squareLines = spectrumOf(square);
  const envelopeLines = spectrumOf({ re: envelope.map((power) => power * gain * gain), im: new Float32Array(0) });
  const reach = 2 * LARGEST_OFFSET_HZ;
  const asOffset = ([lower, upper]: (Line | null)[]): Candidate | null => {
    if (!lower || !upper) return null;
    const [symbolRateHz, offsetHz] = [(upper.hz - lower.hz) / 2, (upper.hz + lower.hz) / 4];
    return { modulation: "oqpsk", symbolRateHz, offsetHz, power: Math.min(lower.power, upper.power) };
  };
  const asPlain = (clock: Line | null): Candidate | null => {
    const carrier = clock && lineIn(spectrumOf(squared(square)), -2 * reach, 2 * reach);
    return carrier && { modulation: "qpsk", symbolRateHz: clock.hz, offsetHz: carrier.hz / 4, power: clock.power };
  };
  const strongest = (candidates: (Candidate | null)[]) =>
    candidates
      .filter((found): found is Candidate => found !== null && found.symbolRateHz > low && found.symbolRateHz < high)
      .sort((a, b) => b.power - a.power)[0];

  // The interleaver's markers add lines of their own every 2 kHz, so the true rates are tried first.
  const usual = NOMINAL_RATES_HZ.flatMap((rateHz) => [
    asOffset(linePair(squareLines, rateHz)),
    asPlain(lineIn(envelopeLines, rateHz - CLOCK_TOLERANCE_HZ, rateHz + CLOCK_TOLERANCE_HZ)),
  ]);
  const unusual = () => [
    asOffset([lineIn(squareLines, -high - reach, reach - low), lineIn(squareLines, low - reach, high + reach)]),
    asPlain(lineIn(envelopeLines, low, high)),
  ];
  return strongest(usual) ?? strongest(unusual()) ?? null;
}
