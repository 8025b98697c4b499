/** Runs one of the store's jobs and ends. */
import { parentPort, workerData } from "node:worker_threads";
import { Cancelled, toFault } from "../../core/fault.ts";
import { JOBS } from "./jobs.ts";
import type { JobMessage, JobOrder } from "./run-job.ts";

const { name, input, folder, nowMs, cancelled } = workerData as JobOrder;
const send = (message: JobMessage) => parentPort?.postMessage(message);
let sentPercent = -1;

function onProgress(fraction: number): void {
  // A job is one synchronous stretch and would never see a message, so it is cancelled through shared memory.
  if (Atomics.load(cancelled, 0)) throw new Cancelled();
  if (Math.floor(fraction * 100) === sentPercent) return;
  sentPercent = Math.floor(fraction * 100);
  send({ progress: fraction });
}

try {
  send({ result: await JOBS[name]({ folder, nowMs, onProgress }, input as never) });
} catch (error) {
  send({ fault: toFault(error) });
}
