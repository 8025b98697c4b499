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
    return this.samples.subarray(this.length - count) as Kind;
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
  readonly re = new Tape();
  readonly im = new Tape();

  get samples(): ComplexSignal {
    return { re: this.re.samples, im: this.im.samples };
  }

  append({ re, im }: ComplexSignal): void {
    this.re.append(re);
    this.im.append(im);
  }

  forgetBefore(position: number): void {
    this.re.forgetBefore(position);
    this.im.forgetBefore(position);
  }
}

/** Both, in new memory. */
export function joined<Kind extends Samples>(kind: new (length: number) => Kind, head: Kind, tail: Kind): Kind {
  const whole = new kind(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}
