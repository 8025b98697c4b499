import { Cancelled } from "../../core/fault.ts";
import { serveJobs } from "../../drivers/process/serve-jobs.ts";
import { JOBS, type JobName } from "./jobs.ts";
import type { JobOrder } from "./run-job.ts";

serveJobs((request, { progress }) => {
  const { input, cancelled, ...where } = request.input as JobOrder;
  function onProgress(fraction: number): void {
    if (Atomics.load(cancelled, 0)) throw new Cancelled();
    progress(fraction);
  }
  return JOBS[request.name as JobName]({ ...where, onProgress }, input as never);
});
