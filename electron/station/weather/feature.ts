import type { Feature, FeatureContext } from "../feature.ts";

export function createWeather(_context: FeatureContext<"weather">): Feature<"weather"> {
  return { calls: {}, service: {} };
}
