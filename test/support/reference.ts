import { join } from "node:path";
import { describe } from "vitest";

const root = process.env.AFTERGLOW_REFERENCE;

/** A path inside the folder of third-party recordings, logs and cards. */
export const referencePath = (...parts) => join(root ?? "", ...parts);

/** A suite that needs that folder; without it the suite is skipped and its name says why. */
export const describeWithReference = (name, suite) =>
  root ? describe(name, suite) : describe.skip(`${name} (skipped: AFTERGLOW_REFERENCE is not set)`, suite);
