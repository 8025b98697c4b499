import { lineKernels } from "../../dsp/kernels/line.generated.ts";
import { copyRaster, type Raster, type Size } from "../frame.ts";

/** Copies a plane in as it lies, stride and all. */
export const putRaster = ({ width, height, stride, samples }: Raster): number =>
  lineKernels.put(samples.subarray(0, (height - 1) * stride + width));

/** A view of a plane in the kernels' memory, good until more is reserved. */
export const rasterAt = (address: number, { width, height }: Size, stride: number): Raster => ({
  width,
  height,
  stride,
  samples: lineKernels.bytes(address, height * stride),
});

/** Copies a plane in with rows `stride` apart. */
export function putRows(raster: Raster, stride: number): number {
  const address = lineKernels.reserve(stride * raster.height);
  copyRaster(raster, rasterAt(address, raster, stride));
  return address;
}
