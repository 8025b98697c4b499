import type { Feature, FeatureContext } from "../feature.ts";

export function createComposing(_context: FeatureContext<"composing">): Feature<"composing"> {
  return { calls: {}, service: {} };
}
