import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
setFlagsFromString("--no-concurrent-array-buffer-sweeping");

/** Left to itself, V8 lets over 100 MB of dead sample arrays pile up on each thread, and more as a long run goes on. */
export const freeMemory: () => void = runInNewContext("gc");
