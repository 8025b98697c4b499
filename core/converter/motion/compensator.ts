import { clamp } from "../../dsp/statistics.ts";
import { copyFrame, type Frame, type Size } from "../frame.ts";
import { mixFrames } from "../video/mix.ts";
import { type MotionKernels, motionWorkspace } from "./kernels.ts";
import { extendEdges, halfSize, load, type PaddedRaster, paddedBytes, paddedRaster } from "./padded.ts";
import { BLOCK, MotionSearch, type VectorField } from "./search.ts";
import { WARP_BYTES, Warper, type WarpPlane } from "./warp.ts";

/** When half the blocks still differ by this many levels a pixel, the two pictures are of different scenes. */
const CUT_LEVELS = 14;

/** Two pictures, both moved to the same moment. Good until the compensator is used again. */
export interface Aligned {
  fromEarlier: Frame;
  fromLater: Frame;
  vectors: VectorField;
  cut: boolean;
}

/** Measures the movement between two frames of one shape, on their first plane, and undoes it. */
export class Compensator {
  private readonly planes: WarpPlane[];
  /** Finest first. */
  private readonly pyramid: { earlier: PaddedRaster; later: PaddedRaster; search: MotionSearch }[];
  private readonly warper: Warper;
  private readonly kernels: MotionKernels;

  constructor(shape: readonly Size[]) {
    const smaller = [halfSize(shape[0]), halfSize(halfSize(shape[0]))];
    const rasters = [...shape, ...shape, ...smaller];
    const { kernels, allocate } = motionWorkspace(
      rasters.reduce((sum, size) => sum + 2 * (paddedBytes(size) + 16), WARP_BYTES),
    );
    const pair = (size: Size) => ({ earlier: paddedRaster(size, allocate), later: paddedRaster(size, allocate) });
    this.kernels = kernels;
    this.warper = new Warper(kernels, allocate);
    this.planes = shape.map((size) => {
      const { earlier: fromEarlier, later: fromLater } = pair(size);
      return { ...pair(size), fromEarlier, fromLater };
    });
    this.pyramid = [this.planes[0], ...smaller.map(pair)].map(({ earlier, later }, level) => ({
      earlier,
      later,
      search: new MotionSearch(kernels, earlier, later, level === 0 ? 1 : 4),
    }));
  }

  /** `time` is 0 at the earlier frame and 1 at the later; a little outside that extrapolates. */
  align(earlier: Frame, later: Frame, time: number): Aligned {
    const { planes, pyramid } = this;
    planes.forEach((plane, index) => {
      load(earlier[index], plane.earlier);
      load(later[index], plane.later);
    });
    for (let level = 1; level < pyramid.length; level++) {
      this.halve(pyramid[level - 1].earlier, pyramid[level].earlier);
      this.halve(pyramid[level - 1].later, pyramid[level].later);
    }
    const [fine, middle, coarse] = pyramid.map(({ search }) => search);
    const vectors = fine.run(time, middle.run(time, coarse.run(time)));
    for (const plane of planes) this.warper.warp(plane, vectors, planes[0].earlier, time);
    const unmatched = vectors.mismatch.filter((mismatch) => mismatch > CUT_LEVELS * BLOCK * BLOCK);
    return {
      fromEarlier: planes.map((plane) => plane.fromEarlier),
      fromLater: planes.map((plane) => plane.fromLater),
      vectors,
      cut: unmatched.length > vectors.mismatch.length / 2,
    };
  }

  /** The frame at `time` between two others, or just outside them; across a cut, the nearer of them. */
  between(earlier: Frame, later: Frame, time: number, to: Frame): Frame {
    const { fromEarlier, fromLater, cut } = this.align(earlier, later, time);
    return cut ? copyFrame(time < 0.5 ? earlier : later, to) : mixFrames(fromEarlier, fromLater, clamp(time, 0, 1), to);
  }

  private halve(from: PaddedRaster, to: PaddedRaster): void {
    this.kernels.halve(from.address, from.stride, to.width, to.height, to.address, to.stride);
    extendEdges(to);
  }
}
