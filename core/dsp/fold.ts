import { signalKernels } from "./kernels/signal.generated.ts";

/** Evenly spaced teeth: `last`, `last - period` and so on, in samples. */
export interface Comb {
  last: number;
  period: number;
  sum: number;
}

export interface PeriodRange {
  shortest: number;
  longest: number;
  step: number;
}

/** The comb of `rows` teeth, ending in about the last period of the series, that gathers the most. */
export function bestComb(series: Float32Array, periods: PeriodRange, rows: number): Comb {
  const kernels = signalKernels.begin();
  const count = Math.ceil(periods.longest / 16) * 16;
  const length = Math.ceil((rows - 1) * periods.longest) + count + 1;
  const window = kernels.reserve(length * 4);
  const sums = kernels.reserve(count * 4);
  const offsets = kernels.reserve(rows * 4);
  const known = series.subarray(Math.max(0, series.length - length));
  kernels
    .floats(window, length)
    .fill(0, 0, length - known.length)
    .set(known, length - known.length);
  const view = kernels.floats(sums, count);
  const middle = (periods.shortest + periods.longest) / 2;
  let best: Comb = { last: 0, period: middle, sum: Number.NEGATIVE_INFINITY };
  // Outwards from the middle, which therefore wins a tie.
  for (let i = 1; (i >> 1) * periods.step <= periods.longest - middle; i++) {
    const period = middle + (i >> 1) * periods.step * (i & 1 ? 1 : -1);
    const sum = kernels.run.fold(window + (length - count) * 4, period, rows, offsets, sums, count);
    if (sum > best.sum) best = { last: series.length - count + view.lastIndexOf(sum), period, sum };
  }
  return best;
}
