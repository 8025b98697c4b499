import type { Random } from "../../random.ts";
import { type Frame, meanSquaredError, psnrDb } from "../frame.ts";
import { flipBits } from "./bit-errors.ts";
import { FrameStore } from "./frame-store.ts";
import type { Coding } from "./line-coding.ts";

export interface StoreFigures {
  bytes: number;
  bitsFlipped: number;
  psnrDb: number;
}

/** Shows what frames look like after being coded, and damaged at `errorRate` errors a bit, and keeps the score. */
export class StoreTrial {
  private readonly totals = { frames: 0, bytes: 0, bitsFlipped: 0, squaredError: 0 };

  constructor(
    private readonly coding: Coding,
    private readonly errorRate: number,
    private readonly random: Random,
  ) {}

  get figures(): StoreFigures {
    const { frames, bytes, bitsFlipped, squaredError } = this.totals;
    return { bytes, bitsFlipped, psnrDb: Number(psnrDb(squaredError / frames).toFixed(2)) };
  }

  pass(frame: Frame): Frame {
    const { totals } = this;
    const store = new FrameStore(frame, 1, this.coding);
    totals.bitsFlipped += flipBits(store.bytes(store.write(frame)), this.errorRate, this.random);
    const read = store.read(0);
    totals.frames++;
    totals.bytes += store.frameBytes;
    totals.squaredError += meanSquaredError(frame, read);
    return read;
  }
}
