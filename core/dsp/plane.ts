import { gaussianTaps } from "./fir.ts";
import { pictureKernels } from "./kernels/picture.ts";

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

/** The sum of the planes, each times its weight, plus a constant. */
export function mixed(planes: Plane[], weights: number[], constant = 0): Plane {
  const sum = blankPlane(planes[0].width, planes[0].height);
  const { levels } = sum;
  if (constant !== 0) levels.fill(constant);
  planes.forEach((plane, index) => {
    const weight = weights[index];
    const term = plane.levels;
    for (let i = 0; i < levels.length; i++) levels[i] += weight * term[i];
  });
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
