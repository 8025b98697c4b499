import { setFlagsFromString } from "node:v8";

/** V8 complains of a flag that it does not know, so each is given only to the releases that have it. */
const FLAGS: { fromV8: number; beforeV8: number; flags: string[] }[] = [
  {
    fromV8: 1100,
    beforeV8: 1500,
    flags: ["--no-turbo-inlining", "--heap-growing-percent=300", "--no-flush-bytecode", "--no-parallel-scavenge"],
  },
  { fromV8: 1100, beforeV8: 1104, flags: ["--interrupt-budget=1000000"] },
  {
    fromV8: 1204,
    beforeV8: 1500,
    flags: ["--no-maglev-inlining", "--invocation-count-for-maglev=2000", "--invocation-count-for-turbofan=60000"],
  },
];

/**
 * For a process whose heavy loops are in the kernels, and which ends in seconds. Left to itself, V8 spends as long
 * compiling the code between them, and collecting a heap that is nearly all code, as the work takes.
 */
export function tuneForBriefRun(): void {
  const [major, minor] = process.versions.v8.split(".").map(Number);
  const version = 100 * major + minor;
  for (const { fromV8, beforeV8, flags } of FLAGS)
    if (version >= fromV8 && version < beforeV8) for (const flag of flags) setFlagsFromString(flag);
}
