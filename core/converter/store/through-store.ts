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

/** What a frame looks like after being coded, and damaged at `errorRate` errors a bit. */
export function throughStore(
  frame: Frame,
  coding: Coding,
  errorRate: number,
  random: Random,
): StoreFigures & { frame: Frame } {
  const store = new FrameStore(frame, 1, coding);
  const bitsFlipped = flipBits(store.bytes(store.write(frame)), errorRate, random);
  const read = store.read(0);
  return { frame: read, bytes: store.frameBytes, bitsFlipped, psnrDb: psnrDb(meanSquaredError(frame, read)) };
}
