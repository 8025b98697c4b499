import type { Mode } from "../../mode.ts";

/** A header that was heard. Without `mode`, its code belongs to no known mode. */
export interface HeardHeader {
  mode?: Mode;
  code: number;
  startSeconds: number;
  endSeconds: number;
  offsetHz: number;
  /** False when its first leader was missing, so that a picture's own tones might have made it. */
  isWhole: boolean;
}
