import { KernelModule } from "../../dsp/kernels/kernel-module.ts";
import { WASM_BASE64 } from "../../dsp/kernels/lines.generated.ts";
import { copyRaster, type Raster, type Size } from "../frame.ts";

/** The exports of assembly/lines.ts. Data is passed as addresses. */
interface LineKernels {
  mixLines(
    source: number,
    stride: number,
    width: number,
    height: number,
    indices: number,
    weights: number,
    count: number,
    out: number,
  ): void;
  fade(first: number, second: number, share: number, count: number): void;
  compareLine(guess: number, earlier: number, later: number, width: number, detail: number, doubt: number): void;
  addDetail(guess: number, width: number, detail: number, doubt: number, up: number, down: number, laws: number): void;
}

export const lineKernels = new KernelModule<LineKernels>(WASM_BASE64);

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
