/** What the operator writes on one picture. It lies over the template, and is no part of it. */
import { clamp } from "../dsp/statistics.ts";
import { MARGIN } from "./handling.ts";
import { USUAL_ASPECT, whereThereIsRoom } from "./room.ts";
import type { Layer, TextLayer } from "./template.ts";
import { heightInCaps, rowsNeeded } from "./text-fit.ts";

export const KEPT_LINES = 20;

const ID = "written-line";
const WIDTH = 1 - 2 * MARGIN;
/** The capitals' height for one row, two, three and more: a longer message gets smaller letters. */
const CAP_HEIGHTS = [0.08, 0.066, 0.056, 0.05];
const TALLEST = 0.6;

export const isLine = ({ id }: Layer): boolean => id === ID;

function heightFor(text: string): number {
  const rowsAt = (cap: number) => rowsNeeded(text, WIDTH * USUAL_ASPECT, cap);
  const fewest = CAP_HEIGHTS.findIndex((cap, index) => rowsAt(cap) <= index + 1);
  const cap = CAP_HEIGHTS.at(fewest) as number;
  return Math.min(TALLEST, cap * heightInCaps(Math.max(fewest + 1, rowsAt(cap))));
}

/** `middleY` is where the operator has put it. Without that it goes as low as there is room, like a subtitle. */
export function withLine(layers: Layer[], written: string, middleY: number | null): Layer[] {
  const text = written.trim();
  if (!text) return layers;
  const height = heightFor(text);
  const y = clamp((middleY ?? 1) - height / 2, MARGIN, 1 - MARGIN - height);
  const line: TextLayer = {
    ...{ id: ID, kind: "text", text, x: MARGIN, y, width: WIDTH, height, rotation: 0, opacity: 1 },
    ...{ font: "bold", align: "centre", colour: "#ffffff", lowerColour: null },
    ...{ outline: 0.9, outlineColour: "#0b0d1c", shadow: false },
  };
  return [...layers, middleY === null ? whereThereIsRoom(line, layers) : line];
}
