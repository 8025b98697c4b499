import type { Feature } from "../feature.ts";

/** The operator is settings alone. */
export const createOperator = (): Feature<"operator"> => ({ calls: {} });
