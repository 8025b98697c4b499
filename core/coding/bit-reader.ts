/** Reads bits, most significant first. Reading past the end throws, which marks a packet as damaged. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** The next `count` bits, 1 to 24, without moving on. Zeros stand in past the end. */
  peek(count: number): number {
    const { bytes } = this;
    const at = this.position >> 3;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return (word << (this.position & 7)) >>> (32 - count);
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > this.bytes.length * 8) throw new RangeError("The packet is cut short.");
  }

  /** 0 to 32 bits. */
  read(count: number): number {
    if (count > 24) return this.read(count - 16) * 65_536 + this.read(16);
    const value = count > 0 ? this.peek(count) : 0;
    this.skip(count);
    return value;
  }

  signed(count: number): number {
    return (this.read(count) << (32 - count)) >> (32 - count);
  }

  /** Counts ones up to a zero, or up to `limit`. */
  ones(limit: number): number {
    let count = 0;
    while (count < limit && this.read(1)) count++;
    return count;
  }

  alignToByte(): void {
    this.skip(-this.position & 7);
  }
}
