import { execFileSync } from "node:child_process";

/** The pid of a station's own child that runs the named program, such as "core.process.js". */
export const childPid = (parentPid, program) =>
  Number(execFileSync("pgrep", ["-P", String(parentPid), "-f", program], { encoding: "utf8" }).split("\n")[0]);
