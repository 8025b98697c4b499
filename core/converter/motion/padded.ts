/** Planes in the kernels' memory, with margins so that a block near the edge needs no checks. */
import { copyRaster, type Raster, type Size } from "../frame.ts";

export const MARGIN = 32;

export type Allocate = (bytes: number) => Uint8Array;

export interface PaddedRaster extends Raster {
  /** The plane and its margins. */
  whole: Uint8Array;
  /** Of the top left sample, in the kernels' memory. */
  address: number;
}

export const paddedBytes = ({ width, height }: Size): number => (width + 2 * MARGIN) * (height + 2 * MARGIN);

export function paddedRaster({ width, height }: Size, allocate: Allocate): PaddedRaster {
  const stride = width + 2 * MARGIN;
  const whole = allocate(paddedBytes({ width, height }));
  const samples = whole.subarray(MARGIN * stride + MARGIN);
  return { width, height, stride, samples, whole, address: samples.byteOffset };
}

/** Fills the margins with the edge samples. */
export function extendEdges({ width, height, stride, whole }: PaddedRaster): void {
  const top = MARGIN * stride;
  const bottom = top + (height - 1) * stride;
  for (let row = top; row <= bottom; row += stride) {
    whole.fill(whole[row + MARGIN], row, row + MARGIN);
    whole.fill(whole[row + MARGIN + width - 1], row + MARGIN + width, row + stride);
  }
  for (let y = 1; y <= MARGIN; y++) {
    whole.copyWithin(top - y * stride, top, top + stride);
    whole.copyWithin(bottom + y * stride, bottom, bottom + stride);
  }
}

export function load(from: Raster, to: PaddedRaster): void {
  copyRaster(from, to);
  extendEdges(to);
}

export const halfSize = ({ width, height }: Size): Size => ({ width: (width + 1) >> 1, height: (height + 1) >> 1 });
