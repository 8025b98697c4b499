/** The picture as a 64 kB frame memory of the 1980s showed it: 256 by 256, in 64 greys. */
import { blankPicture, type Picture } from "../../picture.ts";

const SIDE = 256;
const GREYS = 64;

export interface WindowPlace {
  /** At ×1 the window is as wide as the picture. */
  zoom: 1 | 2;
  /** From 0, the left or the first line, to 1, the right or the newest. */
  across: number;
  along: number;
}

export function memoryWindow({ width, height, rgb }: Picture, { zoom, across, along }: WindowPlace): Picture {
  const window = blankPicture(SIDE, SIDE);
  const step = width / SIDE / zoom;
  const left = across * (width - SIDE * step);
  // Until the memory is full, lines enter at the bottom and scroll up.
  const top = Math.min(height - SIDE * step, along * (height - SIDE * step));
  for (let y = 0; y < SIDE; y++) {
    const firstRow = Math.round(top + y * step);
    const endRow = Math.min(height, Math.round(top + (y + 1) * step));
    for (let x = 0; x < SIDE && firstRow >= 0; x++) {
      let [sum, count] = [0, 0];
      for (let row = firstRow; row < endRow; row++) {
        for (let column = Math.round(left + x * step); column < Math.round(left + (x + 1) * step); column++, count++) {
          const at = 3 * (row * width + column);
          sum += 0.3 * rgb[at] + 0.59 * rgb[at + 1] + 0.11 * rgb[at + 2];
        }
      }
      const grey = Math.round(((sum / (count || 1)) * (GREYS - 1)) / 255);
      window.rgb.fill(Math.round((grey * 255) / (GREYS - 1)), 3 * (y * SIDE + x), 3 * (y * SIDE + x + 1));
    }
  }
  return window;
}
