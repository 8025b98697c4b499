import type { Feature, FeatureContext } from "../feature.ts";

export function createArchive(_context: FeatureContext<"archive">): Feature<"archive"> {
  return { calls: {}, service: {} };
}
