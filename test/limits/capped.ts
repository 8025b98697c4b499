/** The built product in child processes, each held to a cap on its peak resident memory and its processor time. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { programPath } from "../../drivers/process/child.ts";

const MOST_MEGABYTES = 600;
const MOST_CPU_SECONDS = 15;
/** A net under the measurement, for a limit that has stopped working. Each thread reserves half a gigabyte unused. */
const HARD_CAP = ["--data=4000000000", "--core=0"];

const REPORT_AT_EXIT = `data:text/javascript,
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

function checkUse({ megabytes, cpuSeconds }) {
  expect(megabytes, "peak memory in MB").toBeLessThan(MOST_MEGABYTES);
  expect(cpuSeconds, "processor time in s").toBeLessThan(MOST_CPU_SECONDS);
}

export async function cappedNode(...args) {
  const child = spawn("prlimit", [...HARD_CAP, process.execPath, "--import", REPORT_AT_EXIT, ...args.map(String)], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const [[code], out, errors, usage] = await Promise.all([once(child, "close"), ...child.stdio.slice(1).map(text)]);
  expect(usage, errors).not.toBe("");
  const { maxRSS, userCPUTime } = JSON.parse(usage);
  checkUse({ megabytes: maxRSS / 1000, cpuSeconds: userCPUTime / 1e6 });
  return { code, said: out + errors };
}

export const afterglow = (...args) => cappedNode(programPath("afterglow.js"), ...args);

/** What a command says as it exits with "bad input". */
export async function refusalOf(...args) {
  const { code, said } = await afterglow(...args);
  expect(code, said).toBe(2);
  return said;
}

function useOf(pid) {
  const read = (name) => readFileSync(`/proc/${pid}/${name}`, "utf8");
  const ticks = Number(read("stat").split(") ")[1].split(" ")[11]);
  const children = read(`task/${pid}/children`).match(/\d+/g) ?? [];
  const own = {
    pid: Number(pid),
    megabytes: Number(/VmHWM:\s*(\d+)/.exec(read("status"))[1]) / 1000,
    cpuSeconds: ticks / 100,
  };
  return [own, ...children.flatMap(useOf)];
}

export async function cappedStation(folder) {
  const serve = [programPath("afterglow.js"), "serve", "--json", "--port", "0", "--data", folder];
  const child = spawn("prlimit", [...HARD_CAP, process.execPath, ...serve], { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const [line] = await once(createInterface(child.stdout), "line");
  return {
    url: JSON.parse(line).url,
    async within(work) {
      const before = new Map(useOf(child.pid).map(({ pid, cpuSeconds }) => [pid, cpuSeconds]));
      const result = await work();
      for (const { pid, megabytes, cpuSeconds } of useOf(child.pid)) {
        checkUse({ megabytes, cpuSeconds: cpuSeconds - (before.get(pid) ?? 0) });
      }
      return result;
    },
    /** Without waiting for the work in hand. */
    async kill() {
      for (const { pid } of useOf(child.pid)) process.kill(pid, "SIGKILL");
      await exited;
    },
  };
}
