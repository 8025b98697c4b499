/** Where the output's lines fall among the input's when the two rasters are laid over each other. */
import type { Parity } from "../frame.ts";
import type { Sampling } from "../video/scale.ts";

export interface Overlay {
  /** Rows in a whole frame. */
  inputRows: number;
  outputRows: number;
  /** Input rows for each output row. */
  pitch: number;
}

/** The lines of one output field, among those of one input field, or of a whole frame if `from` is undefined. */
export function lineSampling(
  { inputRows, outputRows, pitch }: Overlay,
  from: Parity | undefined,
  to: Parity,
): Sampling {
  const firstRow = (inputRows - 1) / 2 + (to - (outputRows - 1) / 2) * pitch;
  return from === undefined ? { first: firstRow, step: 2 * pitch } : { first: (firstRow - from) / 2, step: pitch };
}
