import { choosePlaces } from "../../../drivers/process/find-program.ts";
import type { Feature, FeatureContext } from "../feature.ts";

export function createPrograms({ settings }: FeatureContext<"programs">): Feature<"programs"> {
  choosePlaces(settings.get("programs"));
  settings.watch("programs", choosePlaces);
  return { calls: {} };
}
