/** Temporal noise shaping: all-pole filters that run along the spectrum. */
import type { BitReader } from "../../../../core/coding/bit-reader.ts";
import { EIGHT_SHORT, type FrameShape, SHORT } from "./frame-shape.ts";

export interface ShapingFilter {
  start: number;
  end: number;
  downwards: boolean;
  taps: number[];
}

function readTaps(bits: BitReader, order: number, resolution: number): number[] {
  const width = resolution - bits.read(1);
  let taps: number[] = [];
  while (taps.length < order) {
    const code = bits.signed(width);
    const reflection = Math.sin((code * Math.PI) / (2 ** resolution + (code < 0 ? 1 : -1)));
    taps = [...taps.map((tap, lag, all) => tap + reflection * all[all.length - 1 - lag]), reflection];
  }
  return taps;
}

export function readShapingFilters(bits: BitReader, shape: FrameShape): ShapingFilter[] {
  const short = shape.sequence === EIGHT_SHORT;
  const filters: ShapingFilter[] = [];
  for (let window = 0; window < (short ? 8 : 1); window++) {
    const edge = (band: number): number =>
      window * SHORT + shape.edges[Math.min(band, shape.tnsLimit, shape.bandCount)];
    const count = bits.read(short ? 1 : 2);
    const resolution = count > 0 ? 3 + bits.read(1) : 0;
    for (let filter = 0, bottom = shape.edges.length - 1; filter < count; filter++) {
      const top = bottom;
      bottom = Math.max(0, top - bits.read(short ? 4 : 6));
      const order = bits.read(short ? 3 : 5);
      if (order === 0) continue;
      const downwards = bits.read(1) === 1;
      filters.push({ start: edge(bottom), end: edge(top), downwards, taps: readTaps(bits, order, resolution) });
    }
  }
  return filters;
}

export function applyShapingFilter(spectrum: Float32Array, { start, end, downwards, taps }: ShapingFilter): void {
  const step = downwards ? -1 : 1;
  for (let done = 0, at = downwards ? end - 1 : start; done < end - start; done++, at += step) {
    for (let lag = 1; lag <= Math.min(done, taps.length); lag++)
      spectrum[at] -= taps[lag - 1] * spectrum[at - lag * step];
  }
}
