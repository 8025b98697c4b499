/** Draws a template's layers. The unit is a thousandth of the frame's height, whatever the mode's pixels. */

import { expandMacros, type MacroFacts } from "../../../core/compose/macros.ts";
import type { Layer, TextLayer } from "../../../core/compose/template.ts";
import type { StoredPicture } from "../../../electron/store/picture-details.ts";
import type { Canvas } from "../../ui/index.ts";
import { loadFont } from "./fonts.ts";
import { archiveImage, stockImage } from "./images.ts";
import { fillText, layOutText } from "./text.ts";

/** All that a picture depends on besides its recipe. */
export interface Scene {
  facts: Omit<MacroFacts, "modeName">;
  inset?: StoredPicture;
}

type Painter = (canvas: Canvas, width: number, height: number) => void;

const HEIGHT = 1000;
/** Hard, because a soft shadow is lost on the air. */
const SHADOW = { offset: 11, colour: "rgb(0 0 0 / 0.6)" };

/** Paints a figure's shadow, its outline, and then its face. `trace` strokes and fills it in the styles set. */
function dress(canvas: Canvas, layer: Layer, trace: (how: "stroke" | "fill") => void, face: () => void): void {
  canvas.lineJoin = "round";
  canvas.lineWidth = (2 * layer.outline * HEIGHT) / 100;
  if (layer.shadow) {
    canvas.save();
    canvas.translate(SHADOW.offset, SHADOW.offset);
    canvas.fillStyle = canvas.strokeStyle = SHADOW.colour;
    if (layer.outline > 0) trace("stroke");
    trace("fill");
    canvas.restore();
  }
  canvas.strokeStyle = layer.outlineColour;
  if (layer.outline > 0) trace("stroke");
  face();
}

async function textPainter(layer: TextLayer, facts: MacroFacts): Promise<Painter> {
  const expanded = expandMacros(layer.text, facts);
  await loadFont(layer, expanded);
  return (canvas, width, height) => {
    const block = layOutText(canvas, layer, expanded, width, height);
    canvas.scale(block.squeeze, 1);
    const trace = (how: "stroke" | "fill"): void => {
      for (const { text, x, baseline } of block.lines) canvas[`${how}Text`](text, x, baseline);
    };
    dress(canvas, layer, trace, () => fillText(canvas, layer, block));
  };
}

const shapePainter =
  (layer: Extract<Layer, { kind: "shape" }>): Painter =>
  (canvas, width, height) => {
    const path = new Path2D();
    const radius = layer.shape === "rounded" ? Math.min(40, width / 2, height / 2) : 0;
    if (layer.shape === "ellipse") path.ellipse(0, 0, width / 2, height / 2, 0, 0, 2 * Math.PI);
    else path.roundRect(-width / 2, -height / 2, width, height, radius);
    const fill = canvas.createLinearGradient(0, -height / 2, 0, height / 2);
    fill.addColorStop(0, layer.shape === "fade" ? `${layer.colour}00` : layer.colour);
    fill.addColorStop(1, layer.colour);
    dress(
      canvas,
      layer,
      (how) => canvas[how](path),
      () => {
        canvas.fillStyle = fill;
        canvas.fill(path);
      },
    );
  };

/** The picture keeps its shape, as large as its box allows. */
const imagePainter =
  (layer: Layer, image: ImageBitmap, aspect: number): Painter =>
  (canvas, boxWidth, boxHeight) => {
    const height = Math.min(boxHeight, boxWidth / aspect);
    const box = [(-height * aspect) / 2, -height / 2, height * aspect, height] as const;
    dress(
      canvas,
      layer,
      (how) => canvas[`${how}Rect`](...box),
      () => canvas.drawImage(image, ...box),
    );
  };

async function painterOf(layer: Layer, { facts, inset }: Scene, modeName: string): Promise<Painter | undefined> {
  if (layer.kind === "text") return textPainter(layer, { ...facts, modeName });
  if (layer.kind === "shape") return shapePainter(layer);
  const image = layer.kind === "picture" ? await stockImage(layer.stockId) : inset && (await archiveImage(inset));
  return image && imagePainter(layer, image, (layer.kind === "inset" && inset?.aspect) || image.width / image.height);
}

export async function drawLayers(
  canvas: Canvas,
  layers: Layer[],
  scene: Scene,
  mode: { name: string; aspect: number },
) {
  const painters = await Promise.all(layers.map((layer) => painterOf(layer, scene, mode.name)));
  const frameWidth = HEIGHT * mode.aspect;
  layers.forEach(({ x, y, width, height, rotation, opacity }, index) => {
    canvas.save();
    canvas.scale(canvas.canvas.width / frameWidth, canvas.canvas.height / HEIGHT);
    canvas.translate((x + width / 2) * frameWidth, (y + height / 2) * HEIGHT);
    canvas.rotate((rotation * Math.PI) / 180);
    canvas.globalAlpha = opacity;
    painters[index]?.(canvas, width * frameWidth, height * HEIGHT);
    canvas.restore();
  });
}
