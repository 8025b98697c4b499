import type { ComplexSignal } from "./complex.ts";

type Samples = Int8Array | Uint8Array | Float32Array | Float64Array;

/** The recent part of an endless stream, in one piece of memory. Positions count from the start of the stream. */
export class TapeOf<Kind extends Samples> {
  readonly #kind: new (
    length: number,
  ) => Kind;
  #buffer: Kind;
  #bufferStart = 0;
  #start = 0;
  #end = 0;

  /** A tape that never holds more than `expectedLength` never has to grow. */
  constructor(kind: new (length: number) => Kind, expectedLength = 4096) {
    this.#kind = kind;
    this.#buffer = new kind(Math.ceil(expectedLength * 1.25));
  }

  get start(): number {
    return this.#start;
  }

  get end(): number {
    return this.#end;
  }

  get length(): number {
    return this.#end - this.#start;
  }

  /** Everything from `start` to `end`, good until the tape is next added to. */
  get samples(): Kind {
    return this.#buffer.subarray(this.#start - this.#bufferStart, this.#end - this.#bufferStart) as Kind;
  }

  append(block: Kind): void {
    this.#makeRoom(block.length);
    this.#buffer.set(block, this.#end - this.#bufferStart);
    this.#end += block.length;
  }

  /** Adds `count` samples for the caller to fill. */
  extend(count: number): Kind {
    this.#makeRoom(count);
    this.#end += count;
    const end = this.#end - this.#bufferStart;
    return this.#buffer.subarray(end - count, end) as Kind;
  }

  forgetBefore(position: number): void {
    this.#start = Math.min(this.#end, Math.max(this.#start, Math.floor(position)));
  }

  forgetOldest(count: number): void {
    this.forgetBefore(this.#start + count);
  }

  #makeRoom(count: number): void {
    if (this.#end + count - this.#bufferStart <= this.#buffer.length) return;
    const kept = this.samples;
    const needed = kept.length + count;
    // Headroom keeps the moves rare.
    if (needed * 1.25 > this.#buffer.length) this.#buffer = new this.#kind(Math.ceil(needed * 1.6));
    this.#buffer.set(kept);
    this.#bufferStart = this.#start;
  }
}

export class Tape extends TapeOf<Float32Array> {
  constructor(expectedLength?: number) {
    super(Float32Array, expectedLength);
  }
}

/** A tape of complex samples. */
export class SignalTape {
  readonly re: Tape;
  readonly im: Tape;

  constructor(expectedLength?: number) {
    this.re = new Tape(expectedLength);
    this.im = new Tape(expectedLength);
  }

  get samples(): ComplexSignal {
    return { re: this.re.samples, im: this.im.samples };
  }

  append({ re, im }: ComplexSignal): void {
    this.re.append(re);
    this.im.append(im);
  }

  /** Adds `count` samples for the caller to fill. */
  extend(count: number): ComplexSignal {
    return { re: this.re.extend(count), im: this.im.extend(count) };
  }

  forgetBefore(position: number): void {
    this.re.forgetBefore(position);
    this.im.forgetBefore(position);
  }
}

/** A tape of fixed length that writes over its oldest samples. For a long past that is seldom read: nothing is moved. */
export class TapeLoop {
  readonly #buffer: Float32Array;
  #end = 0;

  constructor(length: number) {
    this.#buffer = new Float32Array(Math.ceil(length));
  }

  get end(): number {
    return this.#end;
  }

  /** The block must be no longer than the loop. */
  append(block: Float32Array): void {
    const at = this.#end % this.#buffer.length;
    const room = this.#buffer.length - at;
    this.#buffer.set(block.length > room ? block.subarray(0, room) : block, at);
    if (block.length > room) this.#buffer.set(block.subarray(room));
    this.#end += block.length;
  }

  /** What is left of the samples from `first` up to `end`, good until the loop is next added to. */
  between(first: number, end: number): Float32Array {
    const { length } = this.#buffer;
    const from = Math.max(first, 0, this.#end - length);
    const at = from % length;
    const to = at + Math.max(0, end - from);
    const head = this.#buffer.subarray(at, to);
    return to <= length ? head : joined(Float32Array, head, this.#buffer.subarray(0, to - length));
  }
}

/** Both, in new memory. */
export function joined<Kind extends Samples>(kind: new (length: number) => Kind, head: Kind, tail: Kind): Kind {
  const whole = new kind(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}
