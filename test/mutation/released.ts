import { globSync } from "node:fs";
import { join } from "node:path";

/** A file of the first release's station folder. */
export const releasedFile = (pattern) => globSync(join(import.meta.dirname, "../fixtures/station-0.1", pattern))[0];
