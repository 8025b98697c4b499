export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Zero for no values. */
export const mean = (values: ArrayLike<number>): number => (values.length > 0 ? sum(values) / values.length : 0);

/** Zero for no values. */
export const quantile = (values: ArrayLike<number>, share: number): number =>
  Float64Array.from(values).sort()[Math.round(share * (values.length - 1))] ?? 0;

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

export const decibels = (powerRatio: number): number => 10 * Math.log10(powerRatio);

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
