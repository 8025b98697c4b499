import type { Feature, FeatureContext } from "../feature.ts";

export function createPasses(_context: FeatureContext<"passes">): Feature<"passes"> {
  return { calls: {}, service: {} };
}
