import type { Feature, FeatureContext } from "../feature.ts";

export function createConverter(_context: FeatureContext<"converter">): Feature<"converter"> {
  return { calls: {}, service: {} };
}
