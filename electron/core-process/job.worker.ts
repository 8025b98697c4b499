/** Runs one job at a time for the core process. */
import { parentPort } from "node:worker_threads";
import { toFault } from "../../core/fault.ts";
import type { JobContext } from "./job.ts";
import { JOB_MODULES } from "./job-list.ts";
import type { JobRequest, Reply } from "./messages.ts";

type Job = (input: unknown, job: JobContext<unknown>) => unknown;

const PROGRESS_STEP = 0.005;
const reply = (message: Reply) => parentPort?.postMessage(message);
let controller = new AbortController();

async function run({ id, group, name, input }: JobRequest): Promise<void> {
  controller = new AbortController();
  let reported = -1;
  const context: JobContext<unknown> = {
    signal: controller.signal,
    emit: (event) => reply({ type: "job-event", id, event }),
    progress(fraction) {
      if (Math.abs(fraction - reported) < PROGRESS_STEP) return;
      reported = fraction;
      reply({ type: "progress", id, fraction });
    },
  };
  try {
    const jobs = (await JOB_MODULES[group]()) as unknown as Record<string, Job>;
    reply({ type: "result", id, value: await jobs[name](input, context) });
  } catch (error) {
    reply({ type: "fault", id, fault: toFault(error) });
  }
}

parentPort?.on("message", (message: JobRequest | "cancel") =>
  message === "cancel" ? controller.abort() : run(message),
);
