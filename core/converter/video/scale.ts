/** Interpolation between lines and between pixels. */
import { lineKernels } from "../../dsp/kernels/line.generated.ts";
import { clamp } from "../../dsp/statistics.ts";
import { blankRaster, copyRaster, type Frame, type Raster, type Size } from "../frame.ts";
import { putRaster, rasterAt } from "./line-kernels.ts";

export type Law = "nearest" | "linear" | "lanczos";

/** Output sample `i` lies at input position `first + i * step`. */
export interface Sampling {
  first: number;
  step: number;
}

/** For each output sample, `count` input indices and their weights. */
interface Taps {
  count: number;
  indices: Int32Array;
  weights: Int16Array;
}

const WEIGHT_BITS = 14;
const STRIP_ROWS = 16;
const TAPS_REMEMBERED = 64;

export function lanczos(distance: number): number {
  const angle = Math.PI * distance;
  if (Math.abs(distance) >= 3) return 0;
  return angle === 0 ? 1 : (3 * Math.sin(angle) * Math.sin(angle / 3)) / angle ** 2;
}

/** Scales weights to whole numbers that add up to exactly `total`, so that flat areas keep their level. */
export function wholeWeights(weights: number[], total: number): number[] {
  const sum = weights.reduce((a, b) => a + b);
  const whole = weights.map((weight) => Math.round((weight * total) / sum));
  whole[whole.indexOf(Math.max(...whole))] += total - whole.reduce((a, b) => a + b);
  return whole;
}

function designTaps(from: number, to: number, { first, step }: Sampling, law: Law, stretch: number): Taps {
  const count = law === "lanczos" ? 2 * Math.ceil(3 * stretch) : 2;
  const taps = { count, indices: new Int32Array(to * count), weights: new Int16Array(to * count) };
  for (let index = 0; index < to; index++) {
    const exact = first + index * step;
    const position = law === "nearest" ? Math.round(exact) : exact;
    const sources = Array.from({ length: count }, (_, tap) => Math.floor(position) - count / 2 + 1 + tap);
    const weights = sources.map((source) =>
      law === "lanczos" ? lanczos((source - position) / stretch) : 1 - Math.abs(source - position),
    );
    taps.indices.set(
      sources.map((source) => clamp(source, 0, from - 1)),
      index * count,
    );
    taps.weights.set(wholeWeights(weights, 1 << WEIGHT_BITS), index * count);
  }
  return taps;
}

/** Video asks for the same few again and again. */
const recentTaps = new Map<string, Taps>();

/** `stretch` widens the filter, to keep detail that the output cannot hold from folding back. */
export function tapsFor(from: number, to: number, sampling: Sampling, law: Law, stretch = 1): Taps {
  const key = [from, to, sampling.first, sampling.step, law, stretch].join();
  const taps = recentTaps.get(key) ?? designTaps(from, to, sampling, law, stretch);
  if (recentTaps.size > TAPS_REMEMBERED) recentTaps.clear();
  recentTaps.set(key, taps);
  return taps;
}

/** Makes each line of `to` from lines of `from`, which is as wide. */
export function interpolateLines(from: Raster, to: Raster, { count, indices, weights }: Taps): void {
  const { width, height } = to;
  lineKernels.begin();
  const [source, indexAddress, weightAddress] = [putRaster(from), lineKernels.put(indices), lineKernels.put(weights)];
  const out = lineKernels.reserve(width * height);
  lineKernels.run.mixLines(source, from.stride, width, height, indexAddress, weightAddress, count, out);
  copyRaster(rasterAt(out, to, width), to);
}

/** Lines become columns, so that the one kernel scales both ways. */
function transpose(from: Raster, to: Raster): Raster {
  const { width, height, stride, samples } = from;
  const out = to.samples;
  for (let top = 0; top < height; top += STRIP_ROWS) {
    const bottom = Math.min(top + STRIP_ROWS, height);
    for (let x = 0; x < width; x++) {
      for (let y = top, at = x * to.stride + top; y < bottom; y++) out[at++] = samples[y * stride + x];
    }
  }
  return to;
}

/** Samples `from` on any grid. */
export function resample(from: Raster, to: Raster, across: Sampling, down: Sampling, law: Law = "lanczos"): Raster {
  const taps = (size: keyof Size, sampling: Sampling): Taps =>
    tapsFor(from[size], to[size], sampling, law, Math.max(1, sampling.step));
  const sameWidth = from.width === to.width && across.first === 0 && across.step === 1;
  const lines = sameWidth ? to : blankRaster({ width: from.width, height: to.height });
  interpolateLines(from, lines, taps("height", down));
  if (sameWidth) return to;
  const columns = blankRaster({ width: to.height, height: to.width });
  const turned = transpose(lines, blankRaster({ width: to.height, height: from.width }));
  interpolateLines(turned, columns, taps("width", across));
  return transpose(columns, to);
}

/** Stretches `from` samples over `to`, edge to edge. */
const fitting = (from: number, to: number): Sampling => ({ first: (from / to - 1) / 2, step: from / to });

export const scaleRaster = (from: Raster, to: Raster, law?: Law): Raster =>
  resample(from, to, fitting(from.width, to.width), fitting(from.height, to.height), law);

export const scaleFrame = (from: Frame, to: Frame, law?: Law): Frame =>
  to.map((plane, index) => scaleRaster(from[index], plane, law));
