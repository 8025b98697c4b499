/** Block matching, coarse to fine. Vectors are in eighths of a pixel, from the earlier picture to the later. */
import { clamp } from "../../dsp/statistics.ts";
import type { Size } from "../frame.ts";
import type { MotionKernels } from "./kernels.ts";
import type { PaddedRaster } from "./padded.ts";

export const BLOCK = 16;
export const EIGHTHS = 8;
/** What a pixel of disagreement with one neighbour costs, in summed levels; it stops growing at `DISSENT_LIMIT`. */
const DISSENT_COST = 16;
const DISSENT_LIMIT = 3 * EIGHTHS;
/** What a pixel of length costs. A repeating pattern matches itself a period away, and the shortest match is the likeliest. */
const LENGTH_COST = 4;
/** One block in this many also searches outwards from rest, where the coarser levels may have been fooled. */
const SCOUT_SPACING = 5;
/** The exhaustive search at the coarsest level, in that level's pixels. */
const REACH = { across: 20, down: 10, step: 2 };
const MOST_STEPS = 12;

/** A vector for each block of the picture that lies between the two. */
export class VectorField {
  readonly across: number;
  readonly down: number;
  readonly x: Int16Array;
  readonly y: Int16Array;
  /** The summed difference that is left after the move. */
  readonly mismatch: Int32Array;

  constructor({ width, height }: Size) {
    this.across = Math.ceil(width / BLOCK);
    this.down = Math.ceil(height / BLOCK);
    this.x = new Int16Array(this.across * this.down);
    this.y = new Int16Array(this.x.length);
    this.mismatch = new Int32Array(this.x.length);
  }

  /** The index of the nearest block. */
  at(column: number, row: number): number {
    return clamp(row, 0, this.down - 1) * this.across + clamp(column, 0, this.across - 1);
  }
}

/** The search at one level of the pyramid. It starts from what it found the time before. */
export class MotionSearch {
  readonly field: VectorField;
  private time = 0;
  private left = 0;
  private top = 0;
  private readonly neighbours = new Int32Array(4);
  private neighbourCount = 0;
  private readonly tried = new Int32Array(32);
  private triedCount = 0;
  private readonly best = { x: 0, y: 0, cost: 0, mismatch: 0 };

  constructor(
    private readonly kernels: MotionKernels,
    private readonly earlier: PaddedRaster,
    private readonly later: PaddedRaster,
    /** The smallest step taken, in eighths. */
    private readonly precision: number,
  ) {
    this.field = new VectorField(earlier);
  }

  /** Finds the vectors that pass through each block at `time`: 0 at the earlier picture, 1 at the later. */
  run(time: number, coarser?: VectorField): VectorField {
    const { field } = this;
    this.time = time;
    for (let row = 0; row < field.down; row++) {
      for (let column = 0; column < field.across; column++) {
        this.begin(column, row, 2);
        if ((column + 2 * row) % SCOUT_SPACING === 0) {
          this.consider(0, 0);
          this.descend(EIGHTHS);
        }
        this.considerKnown(column, row);
        this.consider(0, 0);
        if (coarser) this.considerCoarser(coarser, column, row);
        else if ((column + row) % 2 === 0) this.considerAll();
        this.settle(column, row);
      }
    }
    // Back the other way, so that a good vector spreads in every direction.
    for (let row = field.down - 1; row >= 0; row--) {
      for (let column = field.across - 1; column >= 0; column--) {
        this.begin(column, row, 4);
        if (this.agreesWithNeighbours(field.at(column, row))) continue;
        this.considerKnown(column, row);
        this.settle(column, row);
      }
    }
    return field;
  }

  private begin(column: number, row: number, sidesKnown: 2 | 4): void {
    const { field, neighbours } = this;
    this.left = column * BLOCK;
    this.top = row * BLOCK;
    this.best.cost = 2 ** 30;
    this.triedCount = 0;
    let count = 0;
    if (column > 0) neighbours[count++] = field.at(column - 1, row);
    if (row > 0) neighbours[count++] = field.at(column, row - 1);
    if (sidesKnown === 4 && column + 1 < field.across) neighbours[count++] = field.at(column + 1, row);
    if (sidesKnown === 4 && row + 1 < field.down) neighbours[count++] = field.at(column, row + 1);
    this.neighbourCount = count;
  }

  private agreesWithNeighbours(block: number): boolean {
    const { best, field, neighbours } = this;
    best.x = field.x[block];
    best.y = field.y[block];
    for (let index = 0; index < this.neighbourCount; index++) {
      if (this.strayOfBest(neighbours[index]) > this.precision) return false;
    }
    return true;
  }

  private strayOfBest(block: number): number {
    return Math.abs(this.best.x - this.field.x[block]) + Math.abs(this.best.y - this.field.y[block]);
  }

  private considerKnown(column: number, row: number): void {
    const { field, neighbours } = this;
    for (let index = 0; index < this.neighbourCount; index++) {
      this.consider(field.x[neighbours[index]], field.y[neighbours[index]]);
    }
    this.consider(field.x[field.at(column, row)], field.y[field.at(column, row)]);
  }

  private considerCoarser(coarser: VectorField, column: number, row: number): void {
    for (let corner = 0; corner < 4; corner++) {
      const block = coarser.at((column - 1 + 2 * (corner & 1)) >> 1, (row - 1 + (corner & 2)) >> 1);
      this.consider(2 * coarser.x[block], 2 * coarser.y[block]);
    }
  }

  private considerAll(): void {
    for (let y = -REACH.down; y <= REACH.down; y += REACH.step) {
      for (let x = -REACH.across; x <= REACH.across; x += REACH.step) this.consider(x * EIGHTHS, y * EIGHTHS);
    }
  }

  /** Walks downhill from the best candidate in shrinking steps. */
  private descend(firstStep: number): void {
    const { best } = this;
    for (let step = firstStep, moves = 0; step >= this.precision && best.mismatch > 0; ) {
      const { x, y } = best;
      this.consider(x - step, y);
      this.consider(x + step, y);
      this.consider(best.x, y - step);
      this.consider(best.x, y + step);
      if ((best.x === x && best.y === y) || ++moves > MOST_STEPS) step >>= 1;
    }
  }

  private settle(column: number, row: number): void {
    const { best, field } = this;
    const block = field.at(column, row);
    const confirmed = this.neighbourCount > 2 && this.strayOfBest(block) === 0;
    // A neighbour's vector has been refined already, and needs only a nudge.
    const inherited = this.neighbourCount > 0 && this.strayOfBest(this.neighbours[0]) === 0;
    if (!confirmed) this.descend(inherited ? this.precision : EIGHTHS);
    field.x[block] = best.x;
    field.y[block] = best.y;
    field.mismatch[block] = best.mismatch;
  }

  private consider(x: number, y: number): void {
    const { earlier, later, best, field, tried } = this;
    const key = (x << 16) ^ (y & 0xffff);
    for (let index = 0; index < this.triedCount; index++) if (tried[index] === key) return;
    if (this.triedCount < tried.length) tried[this.triedCount++] = key;
    const spareX = Math.max(0, earlier.width - BLOCK);
    const spareY = Math.max(0, earlier.height - BLOCK);
    if (Math.abs(x) > (spareX * EIGHTHS) / 2 || Math.abs(y) > (spareY * EIGHTHS) / 2) return;

    let dissent = 0;
    for (let index = 0; index < this.neighbourCount; index++) {
      const block = this.neighbours[index];
      dissent += Math.min(Math.abs(x - field.x[block]) + Math.abs(y - field.y[block]), DISSENT_LIMIT);
    }
    const penalty = (dissent * DISSENT_COST + (Math.abs(x) + Math.abs(y)) * LENGTH_COST) >> 3;
    if (penalty >= best.cost) return;

    // At the picture's edge the pair slides inwards until both blocks hold real pixels.
    const left = clamp(
      this.left - Math.round((this.time * x) / EIGHTHS),
      Math.max(0, -(x >> 3)),
      spareX - Math.max(0, (x + 7) >> 3),
    );
    const top = clamp(
      this.top - Math.round((this.time * y) / EIGHTHS),
      Math.max(0, -(y >> 3)),
      spareY - Math.max(0, (y + 7) >> 3),
    );
    const offset = top * earlier.stride + left;
    const moved = later.address + offset + (y >> 3) * later.stride + (x >> 3);
    const mismatch = this.kernels.blockDifference(earlier.address + offset, moved, earlier.stride, x & 7, y & 7);
    if (mismatch + penalty >= best.cost) return;
    best.x = x;
    best.y = y;
    best.cost = mismatch + penalty;
    best.mismatch = mismatch;
  }
}
