/** What a process and all its descendants use, from Linux's /proc. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const TICKS_PER_SECOND = Number(execFileSync("getconf", ["CLK_TCK"]));

function familyOf(rootPid) {
  const rows = execFileSync("ps", ["-eo", "pid=,ppid=,args="], { encoding: "utf8" }).trim().split("\n");
  const all = rows.map((row) => /(\d+) +(\d+) (.*)/.exec(row)).map(([, pid, parent, args]) => ({ pid, parent, args }));
  const family = all.filter(({ pid }) => Number(pid) === rootPid);
  for (const { pid } of family) family.push(...all.filter(({ parent }) => parent === pid));
  return family;
}

const THREAD_ROLES = { Compositor: "renderer", VizCompositorTh: "drawing" };

/** What Chromium forks from its zygote has the zygote's arguments, but threads of its own. */
function roleOf(pid, args) {
  const threads = execFileSync("ps", ["-Lo", "comm=", "-p", pid], { encoding: "utf8" }).split("\n");
  const byThread = threads.map((name) => THREAD_ROLES[name]).find(Boolean);
  return /(core|audio|ptt-guard)\.process/.exec(args)?.[1] ?? byThread ?? "other";
}

/** `memoryMb` is the proportional set size, in which a page that several processes share is counted once. */
export function usageOf(rootPid) {
  return familyOf(rootPid).map(({ pid, args }, index) => {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1).split(" ");
    // Its own user and system time, and that of its children that have ended.
    const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
    const memory = readFileSync(`/proc/${pid}/smaps_rollup`, "utf8");
    const megabytes = (name) => Number(new RegExp(`^${name}: +(\\d+)`, "m").exec(memory)[1]) / 1024;
    return {
      role: index === 0 ? "main" : roleOf(pid, args),
      cpuSeconds: ticks / TICKS_PER_SECOND,
      memoryMb: megabytes("Pss"),
      residentMb: megabytes("Rss"),
    };
  });
}
