/** The recent part of an endless stream, in one piece of memory. Positions count from the start of the stream. */
export class Tape {
  #buffer = new Float32Array(4096);
  #bufferStart = 0;
  #start = 0;
  #end = 0;

  get start(): number {
    return this.#start;
  }

  get end(): number {
    return this.#end;
  }

  /** Everything from `start` to `end`, good until the next `append`. */
  get samples(): Float32Array {
    return this.#buffer.subarray(this.#start - this.#bufferStart, this.#end - this.#bufferStart);
  }

  append(block: Float32Array): void {
    if (this.#end + block.length - this.#bufferStart > this.#buffer.length) {
      const kept = this.samples;
      const needed = kept.length + block.length;
      // Headroom keeps the moves rare.
      if (needed * 1.25 > this.#buffer.length) this.#buffer = new Float32Array(Math.ceil(needed * 1.6));
      this.#buffer.set(kept);
      this.#bufferStart = this.#start;
    }
    this.#buffer.set(block, this.#end - this.#bufferStart);
    this.#end += block.length;
  }

  forgetBefore(position: number): void {
    this.#start = Math.min(this.#end, Math.max(this.#start, Math.floor(position)));
  }
}
