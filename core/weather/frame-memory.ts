import type { Plane, Raster } from "./picture.ts";

/** A picture that grows as its rows arrive, in any order and for any number of channels. */
export class FrameMemory {
  height = 0;
  private readonly stores = new Map<number, Uint8Array>();

  constructor(
    readonly formatId: string,
    readonly width: number,
  ) {}

  write(firstRow: number, { channel, grey }: Plane): void {
    this.height = Math.max(this.height, firstRow + grey.length / this.width);
    this.storeOf(channel).set(grey, firstRow * this.width);
  }

  /** Views of the memory, which later rows may change. */
  raster(): Raster {
    const { formatId, width, height } = this;
    const channels = [...this.stores.keys()].sort((a, b) => a - b);
    const planes = channels.map((channel) => ({ channel, grey: this.storeOf(channel).subarray(0, width * height) }));
    return { formatId, width, height, planes };
  }

  private storeOf(channel: number): Uint8Array {
    const store = this.stores.get(channel) ?? new Uint8Array(0);
    if (store.length >= this.height * this.width) return store;
    const larger = new Uint8Array(Math.ceil(1.5 * this.height) * this.width);
    larger.set(store);
    this.stores.set(channel, larger);
    return larger;
  }
}
