/** Packs bits, most significant first, into a buffer that the caller has sized. */
export class BitWriter {
  private readonly buffer: Uint8Array;
  private pending = 0;
  private pendingBits = 0;
  /** Whole bytes written. */
  length = 0;

  constructor(capacityBytes: number) {
    this.buffer = new Uint8Array(capacityBytes);
  }

  /** The low `bits` of `value`, 24 at most. */
  write(value: number, bits: number): void {
    this.pending = (this.pending << bits) | (value & ((1 << bits) - 1));
    for (this.pendingBits += bits; this.pendingBits >= 8; ) {
      this.pendingBits -= 8;
      this.buffer[this.length++] = this.pending >>> this.pendingBits;
    }
  }

  zeros(count: number): void {
    for (let left = count; left > 0; left -= 24) this.write(0, Math.min(left, 24));
  }

  padToByte(): void {
    this.zeros(-this.pendingBits & 7);
  }

  bytesFrom(start: number): Uint8Array {
    return this.buffer.subarray(start, this.length);
  }
}
