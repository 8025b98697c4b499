type Samples = Int8Array | Uint8Array | Float32Array | Float64Array;

/** The part of a stream that is still needed, kept in one piece. */
export class Queue<T extends Samples> {
  private store: T;
  private head = 0;
  private tail = 0;
  /** The place in the stream of the first element kept. */
  first = 0;

  constructor(private readonly kind: new (length: number) => T) {
    this.store = new kind(1024);
  }

  get length(): number {
    return this.tail - this.head;
  }

  get end(): number {
    return this.first + this.length;
  }

  /** Valid until the next `push` or `extend`. */
  get contents(): T {
    return this.store.subarray(this.head, this.tail) as T;
  }

  push(values: ArrayLike<number>): void {
    this.extend(values.length).set(values);
  }

  /** Appends `count` elements for the caller to fill. */
  extend(count: number): T {
    if (this.tail + count > this.store.length) {
      const kept = this.contents;
      const needed = kept.length + count;
      if (needed * 1.5 > this.store.length) this.store = new this.kind(needed * 2);
      this.store.set(kept);
      this.head = 0;
      this.tail = kept.length;
    }
    this.tail += count;
    return this.store.subarray(this.tail - count, this.tail) as T;
  }

  drop(count: number): void {
    const dropped = Math.max(0, Math.min(Math.floor(count), this.length));
    this.head += dropped;
    this.first += dropped;
  }

  dropBefore(place: number): void {
    this.drop(place - this.first);
  }
}
