/** The last so many samples of a stream. Each is copied once, however long it stays. */
export class AudioRing {
  end = 0;
  private readonly samples: Float32Array;

  constructor(length: number) {
    this.samples = new Float32Array(length);
  }

  /** The block must be shorter than the ring. */
  append(block: Float32Array): void {
    const at = this.end % this.samples.length;
    const fitting = Math.min(block.length, this.samples.length - at);
    this.samples.set(block.subarray(0, fitting), at);
    this.samples.set(block.subarray(fitting));
    this.end += block.length;
  }

  /** `count` samples from `first` on; valid until the next `append`. */
  read(first: number, count: number): Float32Array {
    const at = first % this.samples.length;
    const head = this.samples.subarray(at, at + count);
    if (head.length === count) return head;
    const whole = new Float32Array(count);
    whole.set(head);
    whole.set(this.samples.subarray(0, count - head.length), head.length);
    return whole;
  }
}
