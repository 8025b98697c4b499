import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
setFlagsFromString("--no-concurrent-array-buffer-sweeping");
// The young heap would otherwise keep doubling through a long recording.
setFlagsFromString("--semi-space-growth-factor=1");

/** Left to itself, V8 lets over 100 MB of dead sample arrays pile up on each thread. A call costs some tens of ms. */
export const freeMemory: () => void = runInNewContext("gc");
