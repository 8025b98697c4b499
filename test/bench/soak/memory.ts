import { execFileSync } from "node:child_process";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { mean } from "../../../core/dsp/statistics.ts";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

/** Caches and heaps take the first hours to reach their size. */
const WARMING_HOURS = 4;
const MOST_GROWTH = 0.1;

const residentMb = (pid) => execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" }) / 1024;

export async function measureMemory({ station, page }) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
  const { nodes } = await devtools.send("Memory.getDOMCounters");
  await devtools.detach();
  collect();
  return {
    "main, MB": residentMb(process.pid),
    "main's heap, MB": process.memoryUsage().heapUsed / 2 ** 20,
    "core, MB": residentMb(station.core.link.pid),
    "studio's heap, MB": (usedSize + backingStorageSize) / 2 ** 20,
    "studio's nodes": nodes,
  };
}

/** Compares the first and last thirds of the hours after warming up. Nothing, for a run too short to tell. */
export function growthOf(hourly) {
  const settled = hourly.slice(WARMING_HOURS);
  const third = Math.floor(settled.length / 3);
  if (third < 2) return [];
  return Object.keys(settled[0]).map((name) => {
    const [early, late] = [settled.slice(0, third), settled.slice(-third)].map((hours) =>
      mean(hours.map((hour) => hour[name])),
    );
    return { name, early, late, isFlat: late <= early * (1 + MOST_GROWTH) };
  });
}
