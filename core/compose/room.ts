/** Where a new layer goes, and how much room its words need. */
import { MARGIN, type Placement } from "./handling.ts";
import type { Layer, TextLayer } from "./template.ts";
import { heightInCaps, rowsNeeded } from "./text-fit.ts";

type Box = Omit<Placement, "rotation">;

/** Of nearly every mode's frame. */
export const USUAL_ASPECT = 4 / 3;
const STEP = 0.01;
/** Kept clear round each layer, for outlines and the tails of letters. */
const CLEARANCE = 0.035;
/** Slight, so that it only chooses among places that are equally free. */
const PULL = 1e-4;
/** Smaller capitals than this are lost in ordinary noise. */
const LEGIBLE_CAP = 0.05;

const shared = (start: number, size: number, otherStart: number, otherSize: number): number =>
  Math.max(0, Math.min(start + size, otherStart + otherSize + CLEARANCE) - Math.max(start, otherStart - CLEARANCE));

const overlap = (a: Box, b: Box): number => shared(a.x, a.width, b.x, b.width) * shared(a.y, a.height, b.y, b.height);

function places(wanted: number, size: number): number[] {
  const count = Math.floor((1 - 2 * MARGIN - size) / STEP + 1e-6) + 1;
  return count < 2 ? [(1 - size) / 2] : [wanted, ...Array.from({ length: count }, (_, step) => MARGIN + step * STEP)];
}

/** Moves a box the least way to where it covers the least of the layers. A fade is only their background. */
export function whereThereIsRoom<Placed extends Box>(box: Placed, layers: readonly Layer[]): Placed {
  const taken = layers.filter((layer) => layer.kind !== "shape" || layer.shape !== "fade");
  const cost = (place: Box) =>
    taken.reduce((sum, layer) => sum + overlap(place, layer), PULL * Math.hypot(place.x - box.x, place.y - box.y));
  const { width, height } = box;
  const tried = places(box.x, width).flatMap((x) => places(box.y, height).map((y) => ({ x, y, width, height })));
  const costs = tried.map(cost);
  return { ...box, ...tried[costs.indexOf(Math.min(...costs))] };
}

/** Makes the box taller when its words, wrapped, would be too small to read. */
export function withRoomForWords(layer: TextLayer, others: readonly Layer[]): TextLayer {
  // A macro's name is longer than what it usually gives.
  const words = layer.text.replace(/\{[^{}]*\}/g, "MACRO");
  const rows = rowsNeeded(words, layer.width * USUAL_ASPECT, LEGIBLE_CAP);
  const height = Math.min(1 - 2 * MARGIN, LEGIBLE_CAP * heightInCaps(rows));
  if (rows === 1 || height <= layer.height) return layer;
  return whereThereIsRoom({ ...layer, height, y: Math.min(layer.y, 1 - MARGIN - height) }, others);
}
