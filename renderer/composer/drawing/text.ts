import type { TextLayer } from "../../../core/compose/template.ts";
import type { Canvas } from "../../ui/index.ts";
import { cssFont } from "./fonts.ts";

const MEASURING_SIZE = 100;
/** From one baseline to the next, in heights of a capital. */
const LINE_PITCH = 1.55;
/** Letters are narrowed this far to fit their box before they are made smaller. */
const NARROWEST = 0.72;

export interface TextBlock {
  lines: { text: string; x: number; baseline: number }[];
  capHeight: number;
  /** The lines are placed in a space that is narrowed by this much. */
  squeeze: number;
}

/** Sets the font so that the capitals fill a box centred on the origin. Lines that macros left out keep their room. */
export function layOutText(
  canvas: Canvas,
  layer: TextLayer,
  expanded: string,
  width: number,
  height: number,
): TextBlock {
  const texts = expanded.split("\n");
  const heightInCaps = (lineCount: number): number => 1 + (lineCount - 1) * LINE_PITCH;
  canvas.font = cssFont(layer.font, MEASURING_SIZE);
  const measuredCap = canvas.measureText("H").actualBoundingBoxAscent;
  const widest = Math.max(1, ...texts.map((text) => canvas.measureText(text).width));
  const tallestCap = height / heightInCaps(Math.max(texts.length, layer.text.split("\n").length));
  const scale = Math.min(tallestCap / measuredCap, width / widest / NARROWEST);
  const squeeze = Math.min(1, width / (widest * scale));
  const capHeight = measuredCap * scale;
  canvas.font = cssFont(layer.font, MEASURING_SIZE * scale);
  canvas.textAlign = layer.align === "centre" ? "center" : layer.align;
  const x = ({ left: -0.5, centre: 0, right: 0.5 }[layer.align] * width) / squeeze;
  const first = capHeight * (1 - heightInCaps(texts.length) / 2);
  const lines = texts.map((text, index) => ({ text, x, baseline: first + index * LINE_PITCH * capHeight }));
  return { lines, capHeight, squeeze };
}

export function fillText(canvas: Canvas, { colour, lowerColour }: TextLayer, { lines, capHeight }: TextBlock): void {
  for (const { text, x, baseline } of lines) {
    const gradient = canvas.createLinearGradient(0, baseline - capHeight, 0, baseline);
    gradient.addColorStop(0.15, colour);
    gradient.addColorStop(0.95, lowerColour ?? colour);
    canvas.fillStyle = gradient;
    canvas.fillText(text, x, baseline);
  }
}
