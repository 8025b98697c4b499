/** The links between the computer and the air, as "Check my station" takes them. */

import type { Remedy } from "./objections.ts";

/** In the order that they need each other. */
export const QUIET_LINKS = ["port", "cat", "mode", "receive"] as const;
export const KEYED_LINKS = ["ptt", "transmit"] as const;

export type QuietLink = (typeof QUIET_LINKS)[number];
export type KeyedLink = (typeof KEYED_LINKS)[number];

export interface LinkResult {
  /**
   * `unused`: this station has no such link. `unsure`: nothing failed, but only the operator can see that it worked.
   * `adjust`: the link is there, but the radio is not set right at this moment.
   */
  state: "good" | "unused" | "unsure" | "adjust" | "failed";
  /** What was found, and the remedy unless it is good. */
  finding: string;
  remedy?: Remedy | null;
}
