import { lineKernels } from "../../dsp/kernels/line.generated.ts";
import { copyRaster, type Frame } from "../frame.ts";
import { putRows, rasterAt } from "./line-kernels.ts";

/** `to` becomes `first` with the fraction `share` of `second` mixed in. It may be either of them. */
export function mixFrames(first: Frame, second: Frame, share: number, to: Frame): Frame {
  to.forEach((raster, plane) => {
    const { width, height } = raster;
    lineKernels.begin();
    const mixed = putRows(first[plane], width);
    lineKernels.run.fade(mixed, putRows(second[plane], width), Math.round(share * 256), width * height);
    copyRaster(rasterAt(mixed, raster, width), raster);
  });
  return to;
}
