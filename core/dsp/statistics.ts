export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function sum(values: ArrayLike<number>, from = 0, to = values.length): number {
  let total = 0;
  for (let i = from; i < to; i++) total += values[i];
  return total;
}

/** Zero for no values. */
export const mean = (values: ArrayLike<number>, from = 0, to = values.length): number =>
  to > from ? sum(values, from, to) / (to - from) : 0;

/** Zero for no values. */
export function variance(values: ArrayLike<number>, from = 0, to = values.length): number {
  const centre = mean(values, from, to);
  let total = 0;
  for (let i = from; i < to; i++) total += (values[i] - centre) ** 2;
  return to > from ? total / (to - from) : 0;
}

/** Hoare's selection, in place among the first `count` values. NaN ranks last, as in a sort. */
function ranked(values: Float64Array, count: number, rank: number): number {
  let high = count - 1;
  for (let i = high; i >= 0; i--) if (Number.isNaN(values[i])) values[i] = values[high--];
  if (rank > high) return Number.NaN;
  for (let low = 0; low < high; ) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}

const ranking = new Float64Array(4096);

/** Zero for no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const { length } = values;
  const rank = Math.round(share * (length - 1));
  if (!(rank >= 0 && rank < length)) return 0;
  const copy = length > ranking.length ? new Float64Array(length) : ranking;
  copy.set(values);
  return ranked(copy, length, rank);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

export const decibels = (powerRatio: number): number => 10 * Math.log10(powerRatio);

/** For a measured signal-to-noise ratio, which may be zero or without bound: from −30 to 60 dB. */
export const boundedDecibels = (powerRatio: number): number => decibels(clamp(powerRatio, 1e-3, 1e6));

export function indexOfMax(values: ArrayLike<number>, from = 0, to = values.length): number {
  let top = from;
  for (let index = from + 1; index < to; index++) if (values[index] > values[top]) top = index;
  return top;
}

/** How far from the middle of three values their parabola peaks, within ±0.5. */
export function peakOffset(before: number, at: number, after: number): number {
  const curvature = before - 2 * at + after;
  return curvature < 0 ? clamp((0.5 * (before - after)) / curvature, -0.5, 0.5) : 0;
}

/** The least-squares line through the points. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): { slope: number; intercept: number } {
  const meanX = mean(x);
  const meanY = mean(y);
  let together = 0;
  for (let index = 0; index < x.length; index++) together += (x[index] - meanX) * (y[index] - meanY);
  const slope = together / (variance(x) * x.length || 1);
  return { slope, intercept: meanY - slope * meanX };
}

/** `value` brought within half a period of zero. */
export const centred = (value: number, period: number): number => value - period * Math.round(value / period);

/** Entry i is the sum of the first i values. */
export function runningSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

/** The mean of the values within `reach` of each, as far as they go. */
export function movingMean(values: ArrayLike<number>, reach: number): Float32Array {
  const sums = runningSums(values);
  const means = new Float32Array(values.length);
  for (let i = 0; i < means.length; i++) {
    const start = Math.max(0, i - reach);
    const end = Math.min(means.length, i + reach + 1);
    means[i] = (sums[end] - sums[start]) / (end - start);
  }
  return means;
}

/** Linear interpolation, holding the end values. */
export function valueAt(values: ArrayLike<number>, position: number): number {
  const inside = clamp(position, 0, values.length - 1);
  const index = Math.floor(inside);
  return index === inside ? values[index] : values[index] + (values[index + 1] - values[index]) * (inside - index);
}

/** The first item with the highest score. The list must not be empty. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  let leader = items[0];
  let top = Number.NEGATIVE_INFINITY;
  for (const item of items) {
    const value = score(item);
    if (!(value > top)) continue;
    leader = item;
    top = value;
  }
  return leader;
}

/** `centre`, and every `step` to either side of it as far as `reach`, nearest first. */
export const around = (centre: number, reach: number, step: number): number[] =>
  range(2 * Math.round(reach / step) + 1).map((i) => centre + ((i + 1) >> 1) * step * (i & 1 ? 1 : -1));

export function range(count: number): number[] {
  const indexes: number[] = [];
  for (let i = 0; i < count; i++) indexes.push(i);
  return indexes;
}
