import type { Feature, FeatureContext } from "../feature.ts";

export function createRadio(_context: FeatureContext<"radio">): Feature<"radio"> {
  return { calls: {}, service: {} };
}
