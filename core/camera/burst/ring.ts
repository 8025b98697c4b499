import type { Frame, Raster } from "../../converter/frame.ts";
import { codedFrameBytes, FrameStore } from "../../converter/store/frame-store.ts";
import { WHITE_LEVEL } from "../../converter/store/levels.ts";
import { clamp } from "../../dsp/statistics.ts";
import { InputError } from "../../input-error.ts";
import {
  type Ancillary,
  type Burst,
  LARGEST_BURST_BYTES,
  MOST_BURST_FRAMES,
  markOf,
  type Readout,
  storedShape,
  type Trigger,
} from "./burst.ts";

const ANCILLARY_NUMBERS = 4;

/** Records without pause over its oldest frames, so that a burst can begin before whatever set it off. */
export class PretriggerRing {
  readonly store: FrameStore;
  private readonly ancillary: Float64Array;
  private readonly line: Uint16Array;
  private readonly levelOfSum: Uint16Array;
  private pendingMarks = 0;
  /** The number of the burst's last frame; −1 until triggered. */
  private lastFrame = -1;

  constructor(
    readonly readout: Readout,
    private readonly framesBefore: number,
    private readonly framesAfter: number,
  ) {
    const shape = storedShape(readout);
    const capacity = framesBefore + 1 + framesAfter;
    const bytes = capacity * codedFrameBytes(shape, readout.coding);
    if (bytes > LARGEST_BURST_BYTES || capacity > MOST_BURST_FRAMES) {
      throw new InputError(
        `A ring of ${capacity} such frames needs ${Math.ceil(bytes / 1e6)} MB; the most is ${LARGEST_BURST_BYTES / 1e6} MB and ${MOST_BURST_FRAMES} frames. Choose fewer frames, a smaller subframe or fewer bits.`,
      );
    }
    this.store = new FrameStore(shape, capacity, readout.coding);
    this.ancillary = new Float64Array(capacity * ANCILLARY_NUMBERS);
    this.line = new Uint16Array(shape[0].width);
    // Binned pixels are summed, not averaged, so 4×4 binning of an 8-bit sensor gives 12 real bits.
    const whiteSum = 255 * readout.binning ** 2;
    this.levelOfSum = Uint16Array.from({ length: whiteSum + 1 }, (_, sum) =>
      Math.round((sum * WHITE_LEVEL) / whiteSum),
    );
  }

  get triggered(): boolean {
    return this.lastFrame >= 0;
  }

  get complete(): boolean {
    return this.triggered && this.store.newest >= this.lastFrame;
  }

  /** How many frames from before a trigger are in hand. */
  get framesReady(): number {
    return Math.min(this.store.newest + 1, this.framesBefore);
  }

  /** Marks the next frame. The first trigger fixes the end of the burst; later ones only leave their mark. */
  trigger(trigger: Trigger): void {
    this.pendingMarks |= markOf(trigger);
    if (!this.triggered) this.lastFrame = this.store.newest + 1 + this.framesAfter;
  }

  /** Records the subframe whose corner is at `x`, `y` of the sensor's frame. Allocates nothing. */
  record(sensor: Frame, x: number, y: number, timeMs: number): void {
    const { store } = this;
    const { binning } = this.readout;
    const number = store.advance();
    for (let plane = 0; plane < store.shape.length; plane++) {
      const raster = sensor[plane];
      for (let row = 0; row < store.shape[plane].height; row++) {
        const start = (y + row * binning) * raster.stride + x;
        if (binning === 1) store.writeSamples(number, plane, row, raster.samples, start);
        else store.writeLine(number, plane, row, this.binned(raster, start));
      }
    }
    const at = (number % store.capacity) * ANCILLARY_NUMBERS;
    this.ancillary[at] = timeMs;
    this.ancillary[at + 1] = x;
    this.ancillary[at + 2] = y;
    this.ancillary[at + 3] = this.pendingMarks;
    this.pendingMarks = 0;
  }

  /** Copies the burst out, as far as it has got, and waits for the next trigger. */
  take(): Burst {
    const first = clamp(this.lastFrame - this.framesAfter - this.framesBefore, this.store.oldest, this.store.newest);
    const store = new FrameStore(this.store.shape, this.store.newest - first + 1, this.store.coding);
    const frames: Ancillary[] = [];
    for (let frameNumber = first; frameNumber <= this.store.newest; frameNumber++) {
      store.bytes(store.advance()).set(this.store.bytes(frameNumber));
      const [timeMs, x, y, marks] = this.ancillary.subarray((frameNumber % this.store.capacity) * ANCILLARY_NUMBERS);
      frames.push({ frameNumber, timeMs, x, y, marks });
    }
    this.lastFrame = -1;
    const spanMs = frames[frames.length - 1].timeMs - frames[0].timeMs;
    const framesPerSecond = spanMs > 0 ? ((frames.length - 1) * 1000) / spanMs : 0;
    return { readout: this.readout, framesPerSecond, frames, store };
  }

  private binned({ samples, stride }: Raster, start: number): Uint16Array {
    const { line, levelOfSum } = this;
    const { binning } = this.readout;
    for (let x = 0; x < line.length; x++) {
      let sum = 0;
      for (let down = 0, at = start + x * binning; down < binning; down++, at += stride) {
        for (let across = 0; across < binning; across++) sum += samples[at + across];
      }
      line[x] = levelOfSum[sum];
    }
    return line;
  }
}
