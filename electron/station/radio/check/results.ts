import { InputError } from "../../../../core/input-error.ts";
import type { LinkResult } from "../../../../core/radio/links.ts";

export const found = (state: LinkResult["state"], finding: string): LinkResult => ({ state, finding });

/** A device's refusal or silence is a finding. Any other error is a fault of ours. */
export function asFailure(error: unknown): LinkResult {
  if (error instanceof InputError) return found("failed", error.message);
  throw error;
}
