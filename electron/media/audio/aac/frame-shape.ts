import type { BitReader } from "../../../../core/coding/bit-reader.ts";
import tables from "./tables.json";

export const FRAME = 1024;
export const SHORT = 128;
export const LONG_START = 1;
export const EIGHT_SHORT = 2;
export const LONG_STOP = 3;

/** The scale-factor bands of one kind of window at one sample rate. */
export interface Bands {
  edges: number[];
  tnsLimit: number;
}

export interface Rate {
  hz: number;
  long: Bands;
  short: Bands;
}

/** How one channel's frame is windowed. */
export interface FrameShape extends Bands {
  sequence: number;
  /** 0 for sine, 1 for Kaiser-Bessel. */
  windowKind: number;
  bandCount: number;
  /** Windows that share their scale factors. */
  groups: number[][];
}

function edgesOf(widths: string): number[] {
  const edges = [0];
  for (const run of widths.split(" ")) {
    const [width, count = 1] = run.split("×").reverse().map(Number);
    for (let band = 0; band < count; band++) edges.push(edges[edges.length - 1] + width);
  }
  return edges;
}

export const RATES: Rate[] = tables.rates.map(({ hz, longBands, shortBands, tnsBands }) => ({
  hz,
  long: { edges: edgesOf(longBands), tnsLimit: tnsBands[0] },
  short: { edges: edgesOf(shortBands), tnsLimit: tnsBands[1] },
}));

export function readFrameShape(bits: BitReader, rate: Rate): FrameShape {
  bits.skip(1);
  const sequence = bits.read(2);
  const windowKind = bits.read(1);
  const short = sequence === EIGHT_SHORT;
  const bands = short ? rate.short : rate.long;
  const bandCount = bits.read(short ? 4 : 6);
  const groups = [[0]];
  for (let window = 1; short && window < 8; window++) {
    if (bits.read(1)) groups[groups.length - 1].push(window);
    else groups.push([window]);
  }
  if (bandCount >= bands.edges.length || (!short && bits.read(1))) throw new RangeError("Not low-complexity AAC.");
  return { ...bands, sequence, windowKind, bandCount, groups };
}

/** Visits each band of each window in the order sent. `index` counts bands through the groups. */
export function eachBand(shape: FrameShape, visit: (index: number, start: number, end: number) => void): void {
  const { groups, bandCount, edges } = shape;
  for (let group = 0; group < groups.length; group++) {
    for (let band = 0; band < bandCount; band++) {
      for (const window of groups[group]) {
        visit(group * bandCount + band, window * SHORT + edges[band], window * SHORT + edges[band + 1]);
      }
    }
  }
}
