type Numbers = ArrayLike<number>;

export function mean(values: Numbers, from = 0, to = values.length): number {
  let sum = 0;
  for (let index = from; index < to; index++) sum += values[index];
  return to > from ? sum / (to - from) : 0;
}

export function variance(values: Numbers, from = 0, to = values.length): number {
  const centre = mean(values, from, to);
  let sum = 0;
  for (let index = from; index < to; index++) sum += (values[index] - centre) ** 2;
  return to > from ? sum / (to - from) : 0;
}

export function quantile(values: Numbers, share: number): number {
  return values.length ? Float64Array.from(values).sort()[Math.round(share * (values.length - 1))] : 0;
}

export const median = (values: Numbers): number => quantile(values, 0.5);

export function indexOfMax(values: Numbers, from = 0, to = values.length): number {
  let best = from;
  for (let index = from + 1; index < to; index++) if (values[index] > values[best]) best = index;
  return best;
}

/** How far from the middle of three values their parabola peaks, within ±0.5. */
export function peakOffset(before: number, at: number, after: number): number {
  const curvature = before - 2 * at + after;
  return curvature < 0 ? Math.max(-0.5, Math.min(0.5, (0.5 * (before - after)) / curvature)) : 0;
}

/** The least-squares line through the points. */
export function fitLine(x: Numbers, y: Numbers): { slope: number; intercept: number } {
  const meanX = mean(x);
  const meanY = mean(y);
  let together = 0;
  for (let index = 0; index < x.length; index++) together += (x[index] - meanX) * (y[index] - meanY);
  const slope = together / (variance(x) * x.length || 1);
  return { slope, intercept: meanY - slope * meanX };
}

/** `value` brought within half a period of zero. */
export const centred = (value: number, period: number): number => value - period * Math.round(value / period);

export const decibels = (ratio: number): number => 10 * Math.log10(Math.min(1e6, Math.max(1e-3, ratio)));
