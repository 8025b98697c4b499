import type { Size } from "../../../core/converter/frame.ts";
import type { Picture } from "../../../core/picture.ts";
import { fromImageData } from "../../ui/index.ts";

/** An image or a video's present frame, no larger than `longestSide`. */
export function pixelsOf(image: CanvasImageSource, size: Size, longestSide: number): Picture {
  const scale = Math.min(1, longestSide / Math.max(size.width, size.height));
  const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * scale)));
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser gave no canvas.");
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, width, height);
  return fromImageData(context.getImageData(0, 0, width, height));
}
