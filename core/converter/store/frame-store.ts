import { blankFrame, copyFrame, type Frame, type Size } from "../frame.ts";
import { byteOfLevel, levelOfByte } from "./levels.ts";
import { type Coding, isPlain, type LineCoder, lineCoder, PLAIN } from "./line-coding.ts";

export function codedFrameBytes(shape: readonly Size[], coding: Coding): number {
  const coder = lineCoder(coding);
  return shape.reduce((sum, { width, height }) => sum + coder.lineBytes(width) * height, 0);
}

/**
 * The memory behind the monitor, the camera and the converters: the newest `capacity` frames, written and read a
 * line at a time at any pace. Frames are numbered from 0 as they arrive. Writing a line allocates nothing.
 */
export class FrameStore {
  readonly frameBytes: number;
  private readonly memory: Uint8Array;
  private readonly coder: LineCoder;
  private readonly planeStarts: number[] = [];
  private readonly lineBytes: number[];
  private readonly line: Uint16Array;
  private written = 0;

  constructor(
    readonly shape: readonly Size[],
    readonly capacity: number,
    readonly coding: Coding = PLAIN,
  ) {
    this.coder = lineCoder(coding);
    this.lineBytes = shape.map(({ width }) => this.coder.lineBytes(width));
    let bytes = 0;
    shape.forEach(({ height }, plane) => {
      this.planeStarts.push(bytes);
      bytes += this.lineBytes[plane] * height;
    });
    this.frameBytes = bytes;
    this.memory = new Uint8Array(bytes * capacity);
    this.line = new Uint16Array(shape[0].width);
  }

  /** The number of the newest frame; −1 while empty. */
  get newest(): number {
    return this.written - 1;
  }

  get oldest(): number {
    return Math.max(0, this.written - this.capacity);
  }

  /** Starts a frame over the oldest one, whose lines stay until they are overwritten. */
  advance(): number {
    return this.written++;
  }

  writeLine(number: number, plane: number, y: number, levels: Uint16Array): void {
    this.coder.encode(levels, this.shape[plane].width, this.memory, this.lineStart(number, plane, y));
  }

  readLine(number: number, plane: number, y: number, levels: Uint16Array): void {
    this.coder.decode(this.memory, this.lineStart(number, plane, y), this.shape[plane].width, levels);
  }

  /** Writes a line from 8-bit samples that start at `from`. */
  writeSamples(number: number, plane: number, y: number, samples: Uint8Array, from: number): void {
    const { line, memory } = this;
    const { width } = this.shape[plane];
    if (isPlain(this.coding)) {
      // A view for `set` would be an allocation.
      for (let x = 0, at = this.lineStart(number, plane, y); x < width; x++) memory[at + x] = samples[from + x];
      return;
    }
    for (let x = 0; x < width; x++) line[x] = levelOfByte(samples[from + x]);
    this.writeLine(number, plane, y, line);
  }

  /** Adds a whole frame and returns its number. */
  write(frame: Frame): number {
    const number = this.advance();
    if (isPlain(this.coding)) copyFrame(frame, this.read(number));
    else {
      frame.forEach(({ samples, stride, height }, plane) => {
        // The second field of a frame of odd height is a row short.
        for (let y = 0; y < this.shape[plane].height; y++) {
          this.writeSamples(number, plane, y, samples, Math.min(y, height - 1) * stride);
        }
      });
    }
    return number;
  }

  /** A plain store gives a view of its own memory, good until the frame is overwritten; a coded one decodes. */
  read(number: number): Frame {
    if (isPlain(this.coding)) {
      return this.shape.map(({ width, height }, plane) => {
        const start = this.lineStart(number, plane, 0);
        return { width, height, stride: width, samples: this.memory.subarray(start, start + width * height) };
      });
    }
    const frame = blankFrame(this.shape);
    frame.forEach(({ width, height, samples }, plane) => {
      for (let y = 0; y < height; y++) {
        this.readLine(number, plane, y, this.line);
        for (let x = 0; x < width; x++) samples[y * width + x] = byteOfLevel(this.line[x]);
      }
    });
    return frame;
  }

  /** The frame as it is coded, plane after plane. */
  bytes(number: number): Uint8Array {
    const start = this.lineStart(number, 0, 0);
    return this.memory.subarray(start, start + this.frameBytes);
  }

  private lineStart(number: number, plane: number, y: number): number {
    if (number < this.oldest || number >= this.written) throw new RangeError(`Frame ${number} is not in the store.`);
    return (number % this.capacity) * this.frameBytes + this.planeStarts[plane] + y * this.lineBytes[plane];
  }
}
