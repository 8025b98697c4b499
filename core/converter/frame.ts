/** Video as the converter holds it: planes of 8-bit samples. */

export interface Size {
  width: number;
  height: number;
}

/** One plane. Row `y` starts at `y * stride`, so a field or a window is a view and not a copy. */
export interface Raster extends Size {
  stride: number;
  samples: Uint8Array;
}

/** One plane for grey, three for RGB or Y′CbCr. The first is never smaller than the others. */
export type Frame = Raster[];

/** 0 is the field that holds the top row. */
export type Parity = 0 | 1;

export const blankRaster = ({ width, height }: Size): Raster => ({
  width,
  height,
  stride: width,
  samples: new Uint8Array(width * height),
});

export const blankFrame = (shape: readonly Size[]): Frame => shape.map(blankRaster);

export const planesOf = ({ width, height }: Size, count: number): Size[] =>
  Array.from({ length: count }, () => ({ width, height }));

export const rowOf = (raster: Raster, y: number): Uint8Array =>
  raster.samples.subarray(y * raster.stride, y * raster.stride + raster.width);

/** The same memory, for writes that round and saturate. */
export const saturating = ({ buffer, byteOffset, length }: Uint8Array): Uint8ClampedArray =>
  new Uint8ClampedArray(buffer, byteOffset, length);

export const fieldOf = (frame: Frame, parity: Parity): Frame =>
  frame.map(({ width, height, stride, samples }) => ({
    width,
    height: (height + 1 - parity) >> 1,
    stride: stride * 2,
    samples: samples.subarray(parity * stride),
  }));

export const otherParity = (parity: Parity): Parity => (parity ? 0 : 1);

export function copyRaster(from: Raster, to: Raster): void {
  if (from.stride === to.width && to.stride === to.width && from.height === to.height) {
    to.samples.set(from.samples.subarray(0, to.width * to.height));
    return;
  }
  for (let y = 0; y < to.height; y++) to.samples.set(rowOf(from, Math.min(y, from.height - 1)), y * to.stride);
}

export function copyFrame(from: Frame, to: Frame): Frame {
  for (let plane = 0; plane < to.length; plane++) copyRaster(from[plane], to[plane]);
  return to;
}

export function meanSquaredError(first: Frame, second: Frame): number {
  let sum = 0;
  let count = 0;
  first.forEach((a, plane) => {
    const b = second[plane];
    for (let y = 0; y < a.height; y++) {
      for (let x = 0; x < a.width; x++) sum += (a.samples[y * a.stride + x] - b.samples[y * b.stride + x]) ** 2;
    }
    count += a.width * a.height;
  });
  return sum / count;
}

/** Identical pictures score 99 dB, so that the figure survives JSON. */
export const psnrDb = (squaredError: number): number => Math.min(99, 10 * Math.log10(255 ** 2 / squaredError));
