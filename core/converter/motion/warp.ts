/** Moves pictures along their vectors. Each cell lies between four block centres and fades from one to the next. */
import { clamp } from "../../dsp/statistics.ts";
import type { Size } from "../frame.ts";
import { lanczos, wholeWeights } from "../video/scale.ts";
import type { MotionKernels } from "./kernels.ts";
import { type Allocate, MARGIN, type PaddedRaster } from "./padded.ts";
import { BLOCK, EIGHTHS, type VectorField } from "./search.ts";

const PHASES = 32;
const TAPS = 6;
const FILTERED_BYTES = 512;
/** Corners that agree this closely, in eighths, are one movement measured four times. */
const SAME_MOVEMENT = 3;

export const WARP_BYTES = PHASES * TAPS * 2 + 5 * FILTERED_BYTES;

/** One plane of both pictures, and where each is put once moved. */
export interface WarpPlane {
  earlier: PaddedRaster;
  later: PaddedRaster;
  fromEarlier: PaddedRaster;
  fromLater: PaddedRaster;
}

export class Warper {
  private readonly tapsAddress: number;
  private readonly blocksAddress: number;
  private readonly cell = { left: 0, top: 0, width: 0, height: 0, vectors: 0 };
  /** The cell's vectors, in pixels of its plane. */
  private readonly moveX = new Float64Array(4);
  private readonly moveY = new Float64Array(4);

  constructor(
    private readonly kernels: MotionKernels,
    allocate: Allocate,
  ) {
    const { buffer, byteOffset } = allocate(WARP_BYTES);
    const taps = new Int16Array(buffer, byteOffset, PHASES * TAPS);
    for (let phase = 0; phase < PHASES; phase++) {
      const weights = Array.from({ length: TAPS }, (_, tap) => lanczos(tap - 2 - phase / PHASES));
      taps.set(wholeWeights(weights, 1 << 14), phase * TAPS);
    }
    this.tapsAddress = byteOffset;
    this.blocksAddress = byteOffset + taps.byteLength;
  }

  warp(plane: WarpPlane, field: VectorField, searched: Size, time: number): void {
    const { cell } = this;
    const { width, height } = plane.earlier;
    const across = Math.round(searched.width / width);
    const down = Math.round(searched.height / height);
    cell.width = Math.max(8, BLOCK / across);
    cell.height = BLOCK / down;
    for (let row = -1; (row + 0.5) * cell.height < height; row++) {
      for (let column = -1; (column + 0.5) * cell.width < width; column++) {
        cell.left = (column + 0.5) * cell.width;
        cell.top = (row + 0.5) * cell.height;
        this.gather(field, column, row, across, down);
        this.move(plane.earlier, plane.fromEarlier, -time);
        this.move(plane.later, plane.fromLater, 1 - time);
        this.borrowAtEdges(plane, time);
      }
    }
  }

  private gather(field: VectorField, column: number, row: number, across: number, down: number): void {
    const { cell, moveX, moveY } = this;
    const first = field.at(((column * cell.width * across) / BLOCK) | 0, row);
    let spread = 0;
    for (let corner = 0; corner < 4; corner++) {
      const block = field.at((((column + (corner & 1)) * cell.width * across) / BLOCK) | 0, row + (corner >> 1));
      moveX[corner] = field.x[block] / (EIGHTHS * across);
      moveY[corner] = field.y[block] / (EIGHTHS * down);
      spread = Math.max(spread, Math.abs(field.x[block] - field.x[first]), Math.abs(field.y[block] - field.y[first]));
    }
    cell.vectors = spread > SAME_MOVEMENT ? 4 : 1;
    if (cell.vectors > 1) return;
    moveX[0] = (moveX[0] + moveX[1] + moveX[2] + moveX[3]) / 4;
    moveY[0] = (moveY[0] + moveY[1] + moveY[2] + moveY[3]) / 4;
  }

  private move(from: PaddedRaster, to: PaddedRaster, share: number): void {
    const { left, top, width, height, vectors } = this.cell;
    const { kernels, tapsAddress, blocksAddress } = this;
    for (let corner = 0; corner < vectors; corner++) {
      const x = Math.round(clamp(left + share * this.moveX[corner], 4 - MARGIN, from.width + 4) * PHASES);
      const y = Math.round(clamp(top + share * this.moveY[corner], 4 - MARGIN, from.height + 4) * PHASES);
      const source = from.address + (Math.floor(y / PHASES) - 2) * from.stride + Math.floor(x / PHASES) - 2;
      const across = tapsAddress + (x & (PHASES - 1)) * TAPS * 2;
      const down = tapsAddress + (y & (PHASES - 1)) * TAPS * 2;
      kernels.filterBlock(source, from.stride, width, height, across, down, blocksAddress + corner * FILTERED_BYTES);
    }
    kernels.storeBlock(blocksAddress, vectors, width, height, to.address + top * to.stride + left, to.stride);
  }

  /** In a pan, what enters at one edge is in only one of the two pictures. Both results then take that one. */
  private borrowAtEdges({ fromEarlier, fromLater }: WarpPlane, time: number): void {
    const { left, top, width, height } = this.cell;
    const [moveX, moveY] = [this.moveX[0], this.moveY[0]];
    const [right, bottom] = [fromEarlier.width - 1, fromEarlier.height - 1];
    const reachX = 2 * Math.abs(moveX) + 1;
    const reachY = 2 * Math.abs(moveY) + 1;
    if (left > reachX && top > reachY && left + width + reachX < right && top + height + reachY < bottom) return;
    const outside = (x: number, y: number, share: number): boolean =>
      Math.abs(x + share * moveX - right / 2) > right / 2 + 0.25 ||
      Math.abs(y + share * moveY - bottom / 2) > bottom / 2 + 0.25;
    for (let y = Math.max(top, 0); y < top + height && y <= bottom; y++) {
      for (let x = Math.max(left, 0); x < left + width && x <= right; x++) {
        const earlierOutside = outside(x, y, -time);
        if (earlierOutside === outside(x, y, 1 - time)) continue;
        const at = y * fromEarlier.stride + x;
        if (earlierOutside) fromEarlier.samples[at] = fromLater.samples[at];
        else fromLater.samples[at] = fromEarlier.samples[at];
      }
    }
  }
}
