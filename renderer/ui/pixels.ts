/** Between our pictures and the browser's canvases. */
import type { Size } from "../../core/converter/frame.ts";
import type { Picture } from "../../core/picture.ts";

export type Canvas = OffscreenCanvasRenderingContext2D;

export function toImageData({ width, height, rgb }: Picture): ImageData {
  const image = new ImageData(width, height);
  const { data } = image;
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    data[to] = rgb[from];
    data[to + 1] = rgb[from + 1];
    data[to + 2] = rgb[from + 2];
    data[to + 3] = 255;
  }
  return image;
}

/** Puts rows on a canvas of their width. */
export function paint(canvas: HTMLCanvasElement | null, rows: Picture, firstRow = 0): void {
  if (rows.height > 0) canvas?.getContext("2d")?.putImageData(toImageData(rows), 0, firstRow);
}

/** Gives a canvas the picture, and its size. */
export function paintWhole(canvas: HTMLCanvasElement, picture: Picture): void {
  const { width, height } = picture;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  paint(canvas, picture);
}

function fromImageData({ width, height, data }: ImageData): Picture {
  const rgb = new Uint8Array(width * height * 3);
  for (let from = 0, to = 0; to < rgb.length; from += 4, to += 3) {
    rgb[to] = data[from];
    rgb[to + 1] = data[from + 1];
    rgb[to + 2] = data[from + 2];
  }
  return { width, height, rgb };
}

export function newCanvas({ width, height }: Size): Canvas {
  const canvas = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true }) as Canvas;
  canvas.imageSmoothingQuality = "high";
  return canvas;
}

export const pictureOn = (canvas: Canvas): Picture =>
  fromImageData(canvas.getImageData(0, 0, canvas.canvas.width, canvas.canvas.height));

export function canvasOf(picture: Picture): OffscreenCanvas {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext("2d")?.putImageData(toImageData(picture), 0, 0);
  return canvas;
}

export const pngOf = (picture: Picture): Promise<Blob> => canvasOf(picture).convertToBlob();

/** An image or a video's present frame, no larger than `longestSide`. */
export function pixelsOf(image: CanvasImageSource, size: Size, longestSide = Number.POSITIVE_INFINITY): Picture {
  const scale = Math.min(1, longestSide / Math.max(size.width, size.height));
  const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = newCanvas({ width, height });
  canvas.drawImage(image, 0, 0, width, height);
  return pictureOn(canvas);
}
