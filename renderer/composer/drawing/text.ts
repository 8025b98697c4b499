import type { TextLayer } from "../../../core/compose/template.ts";
import { fitText, heightInCaps } from "../../../core/compose/text-fit.ts";
import type { Canvas } from "../../ui/index.ts";
import { cssFont } from "./fonts.ts";

const MEASURING_SIZE = 100;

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
  canvas.font = cssFont(layer, MEASURING_SIZE);
  const measuredCap = canvas.measureText("H").actualBoundingBoxAscent || MEASURING_SIZE;
  const widthInCaps = (text: string) => canvas.measureText(text).width / measuredCap;
  const leftOut = Math.max(0, layer.text.split("\n").length - expanded.split("\n").length);
  const { rows: texts, capHeight, squeeze } = fitText(expanded, { width, height }, widthInCaps, leftOut);
  canvas.font = cssFont(layer, (MEASURING_SIZE * capHeight) / measuredCap);
  canvas.textAlign = layer.align === "centre" ? "center" : layer.align;
  const x = ({ left: -0.5, centre: 0, right: 0.5 }[layer.align] * width) / squeeze;
  const first = capHeight * (1 - heightInCaps(texts.length) / 2);
  const lines = texts.map((text, index) => ({ text, x, baseline: first + (heightInCaps(index + 1) - 1) * capHeight }));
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
