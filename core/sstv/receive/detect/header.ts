import type { Mode } from "../../mode.ts";

/** A header that was heard. Without `mode`, its code belongs to no known mode. */
export interface HeardHeader {
  mode?: Mode;
  code: number;
  startSeconds: number;
  endSeconds: number;
  offsetHz: number;
}
