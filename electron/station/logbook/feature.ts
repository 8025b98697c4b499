import type { Feature, FeatureContext } from "../feature.ts";

export function createLogbook(_context: FeatureContext<"logbook">): Feature<"logbook"> {
  return { calls: {}, service: {} };
}
