type NumberArray = Float32Array | Int32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

const PAGE_BYTES = 65_536;
/** The first page holds the compiler's own constants. */
const HEAP_START = PAGE_BYTES;
/** Room after each array, so that a kernel can round its length up to whole vectors. */
const SLACK_BYTES = 64;

export function bytesOfBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * A compiled kernel file and its memory. A call starts with `begin`, copies its arrays in, runs, and copies the result
 * out. Nothing is kept between calls, so all callers on a thread share one instance.
 */
export class KernelModule<Exports> {
  readonly #base64: string;
  #exports?: Exports & { memory: WebAssembly.Memory };
  #floats = new Float32Array(0);
  #doubles = new Float64Array(0);
  #top = HEAP_START;

  constructor(base64: string) {
    this.#base64 = base64;
  }

  /** The exported functions, compiled on first use. */
  get run(): Exports & { memory: WebAssembly.Memory } {
    if (!this.#exports) {
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytesOfBase64(this.#base64)));
      this.#exports = exports as Exports & { memory: WebAssembly.Memory };
    }
    return this.#exports;
  }

  /** Frees everything from the last call. */
  begin(): this {
    this.#top = HEAP_START;
    return this;
  }

  /** The address of `bytes` of memory, aligned for vectors and not cleared. */
  reserve(bytes: number): number {
    const address = this.#top;
    this.#top += Math.ceil(bytes / 16) * 16 + SLACK_BYTES;
    if (this.#top > this.#floats.byteLength) {
      const { memory } = this.run;
      memory.grow(Math.max(0, Math.ceil((this.#top - memory.buffer.byteLength) / PAGE_BYTES)));
      this.#floats = new Float32Array(memory.buffer);
      this.#doubles = new Float64Array(memory.buffer);
    }
    return address;
  }

  /** Copies an array in and gives its address. */
  put(array: NumberArray): number {
    const address = this.reserve(array.byteLength);
    if (array instanceof Float32Array) this.#floats.set(array, address / 4);
    else this.bytes(address, array.byteLength).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return address;
  }

  /** Copies `count` samples in, from `first` on. Zeros lie beyond the array's ends. */
  putPart(array: Float32Array, first: number, count: number): number {
    const address = this.reserve(count * 4);
    const from = Math.max(0, first);
    const to = Math.min(array.length, first + count);
    if (to - from < count) this.#floats.fill(0, address / 4, address / 4 + count);
    if (to > from) this.#floats.set(array.subarray(from, to), address / 4 + from - first);
    return address;
  }

  putDoubles(values: ArrayLike<number>): number {
    const address = this.reserve(values.length * 8);
    this.#doubles.set(values, address / 8);
    return address;
  }

  /** A view, good until the next `reserve` or `put`. */
  doubles(address: number, count: number): Float64Array {
    return this.#doubles.subarray(address / 8, address / 8 + count);
  }

  /** A view, good until the next `reserve` or `put`. */
  floats(address: number, count: number): Float32Array {
    return this.#floats.subarray(address / 4, address / 4 + count);
  }

  /** A view, good until the next `reserve` or `put`. */
  bytes(address: number, count: number): Uint8Array {
    return new Uint8Array(this.#floats.buffer, address, count);
  }
}
