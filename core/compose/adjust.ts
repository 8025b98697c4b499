import { applyTable } from "../camera/levels.ts";
import type { Size } from "../camera/patterns.ts";
import type { Picture } from "../picture.ts";
import type { Mode } from "../sstv/mode.ts";
import { type Box, framePicture } from "../sstv/transmit/framing.ts";
import type { Adjustments } from "./composition.ts";

/** Where a picture lies in the frame once it is turned, fitted, zoomed and moved. */
export function placePicture(size: Size, mode: Mode, { fit, zoom, panX, panY, quarterTurns }: Adjustments): Box {
  const box = framePicture(quarterTurns % 2 ? { width: size.height, height: size.width } : size, mode, fit);
  const [width, height] = [box.width * zoom, box.height * zoom];
  return { x: ((1 - width) * (1 + panX)) / 2, y: ((1 - height) * (1 + panY)) / 2, width, height };
}

/** Contrast runs from a third to three times about mid-grey; brightness adds up to half the range. */
export function adjustLevels(picture: Picture, { brightness, contrast, invert }: Adjustments): Picture {
  const table = Uint8ClampedArray.from(
    { length: 256 },
    (_, level) => 127.5 * (1 + brightness) + (invert ? 127.5 - level : level - 127.5) * 3 ** contrast,
  );
  return applyTable(picture, table);
}
