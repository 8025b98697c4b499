/** A few bytes that say whether two pictures are worth trying to stack. `stack` makes the real decision. */
import type { Picture } from "../../../picture.ts";
import type { RowRange } from "../reception.ts";
import { correlation } from "./correlation.ts";

const COLUMNS = 16;
const ROWS = 12;
const MISSING = 0;
const LEAST_COMMON_ROWS = 3;
const LEAST_CORRELATION = 0.85;

/** The mean colour of each cell of a coarse grid, with zero for a cell that was mostly not received. */
export function fingerprint({ width, height, rgb }: Picture, missingRows: RowRange[]): Uint8Array {
  const sums = new Float64Array(COLUMNS * ROWS * 3);
  const counts = new Float64Array(COLUMNS * ROWS);
  for (let y = 0; y < height; y++) {
    if (missingRows.some(({ first, end }) => y >= first && y < end)) continue;
    for (let x = 0; x < width; x++) {
      const cell = Math.floor((y * ROWS) / height) * COLUMNS + Math.floor((x * COLUMNS) / width);
      for (let colour = 0; colour < 3; colour++) sums[3 * cell + colour] += rgb[3 * (y * width + x) + colour];
      counts[cell]++;
    }
  }
  const enough = (0.6 * width * height) / counts.length;
  return Uint8Array.from(sums, (sum, i) => {
    const count = counts[Math.floor(i / 3)];
    return count < enough ? MISSING : Math.max(MISSING + 1, Math.round(sum / count));
  });
}

export function looksAlike(first: Uint8Array, second: Uint8Array): boolean {
  const common = Float32Array.from(first, (level, i) => (level !== MISSING && second[i] > MISSING ? 1 : 0));
  const { value, weight } = correlation(first, second, common);
  return weight >= LEAST_COMMON_ROWS * COLUMNS * 3 && value > LEAST_CORRELATION;
}
