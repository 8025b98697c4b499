import { gaussianTaps } from "./fir.ts";
import { pictureKernels } from "./kernels/picture.generated.ts";
import { clamp, range } from "./statistics.ts";

/** A grid of numbers, row after row. */
export interface Plane {
  width: number;
  height: number;
  levels: Float32Array;
}

export const blankPlane = (width: number, height: number): Plane => ({
  width,
  height,
  levels: new Float32Array(width * height),
});

export const rowOf = ({ width, levels }: Plane, y: number): Float32Array => levels.subarray(y * width, (y + 1) * width);

/** A few hundred of the plane's levels, from all over it. */
export const scatteredLevels = ({ levels }: Plane): number[] =>
  range(512).map((i) => levels[Math.floor(((i * 0.618034) % 1) * levels.length)]);

function addScaled(sum: Float32Array, term: Float32Array, weight: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * term[i];
}

/** The sum of the planes, each times its weight. */
export function mixed(planes: Plane[], weights: number[]): Plane {
  const sum = blankPlane(planes[0].width, planes[0].height);
  for (let i = 0; i < planes.length; i++) addScaled(sum.levels, planes[i].levels, weights[i]);
  return sum;
}

/** An index folded back into 0…length − 1, as by mirrors at both ends. */
export function mirrored(index: number, length: number): number {
  const folded = ((index % (2 * length)) + 2 * length) % (2 * length);
  return folded < length ? folded : 2 * length - 1 - folded;
}

/** Fills `target` with the plane, placed `left` and `top` from its corner, and with its mirror images around it. */
export function mirrorInto(target: Plane, plane: Plane, left: number, top: number): void {
  const { width, levels } = target;
  const columns = Int32Array.from({ length: width }, (_, x) => mirrored(x - left, plane.width));
  for (let y = 0; y < target.height; y++) {
    const row = rowOf(plane, mirrored(y - top, plane.height));
    levels.set(row, y * width + left);
    for (let x = 0; x < left; x++) levels[y * width + x] = row[columns[x]];
    for (let x = left + plane.width; x < width; x++) levels[y * width + x] = row[columns[x]];
  }
}

/** Copies the part of `source` that starts at `left` and `top`. */
export function cropped(source: Plane, left: number, top: number, width: number, height: number): Plane {
  const plane = blankPlane(width, height);
  for (let y = 0; y < height; y++) plane.levels.set(rowOf(source, top + y).subarray(left, left + width), y * width);
  return plane;
}

/** A Gaussian blur, with mirrors at the edges. */
export function blurred(plane: Plane, sigmaX: number, sigmaY: number): Plane {
  const [across, down] = [gaussianTaps(sigmaX), gaussianTaps(sigmaY)];
  const width = plane.width + across.length - 1;
  const height = plane.height + down.length - 1;
  const kernels = pictureKernels.begin();
  const [acrossAt, downAt] = [kernels.put(across), kernels.put(down)];
  const padded = kernels.reserve(width * height * 4);
  const halfway = kernels.reserve((width * plane.height + across.length) * 4);
  const view = { width, height, levels: kernels.floats(padded, width * height) };
  mirrorInto(view, plane, across.length >> 1, down.length >> 1);
  kernels.run.correlateDown(padded, width, downAt, down.length, halfway, width * plane.height);
  kernels.run.correlateDown(halfway, 1, acrossAt, across.length, padded, width * plane.height);
  return cropped(view, 0, 0, plane.width, plane.height);
}

function squeezeRow(row: Float32Array, narrow: Float32Array): void {
  for (let column = 0, x = 0; column < narrow.length; column++) {
    const first = x;
    let sum = 0;
    for (const end = Math.round(((column + 1) * row.length) / narrow.length); x < end; x++) sum += row[x];
    narrow[column] = sum / (x - first);
  }
}

/** The plane with fewer columns, each the mean of those it covers. */
export function squeezed(plane: Plane, columns: number): Plane {
  const narrow = blankPlane(columns, plane.height);
  for (let y = 0; y < plane.height; y++) squeezeRow(rowOf(plane, y), rowOf(narrow, y));
  return narrow;
}

function stretchRow(row: Float32Array, places: Float32Array, lefts: Int32Array, wide: Float32Array): void {
  const next = row.length > 1 ? 1 : 0;
  for (let x = 0; x < wide.length; x++)
    wide[x] = row[lefts[x]] + (row[lefts[x] + next] - row[lefts[x]]) * (places[x] - lefts[x]);
}

/** The plane with more columns, interpolated. */
export function stretched(plane: Plane, columns: number): Plane {
  const wide = blankPlane(columns, plane.height);
  const { width } = plane;
  const places = Float32Array.from({ length: columns }, (_, x) =>
    clamp(((x + 0.5) * width) / columns - 0.5, 0, width - 1),
  );
  const lefts = Int32Array.from(places, (place) => Math.max(0, Math.min(width - 2, Math.floor(place))));
  for (let y = 0; y < plane.height; y++) stretchRow(rowOf(plane, y), places, lefts, rowOf(wide, y));
  return wide;
}

/** The plane at another height: itself, each row twice, or the mean of each pair of rows. */
export function atHeight(plane: Plane, height: number): Plane {
  if (plane.height === height) return plane;
  const result = blankPlane(plane.width, height);
  for (let y = 0; y < height; y++) {
    const row = rowOf(result, y);
    if (height > plane.height) row.set(rowOf(plane, y >> 1));
    else {
      const [upper, lower] = [rowOf(plane, 2 * y), rowOf(plane, 2 * y + 1)];
      for (let x = 0; x < row.length; x++) row[x] = (upper[x] + lower[x]) / 2;
    }
  }
  return result;
}
