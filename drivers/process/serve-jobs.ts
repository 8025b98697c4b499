import { parentPort } from "node:worker_threads";
import { toFault } from "../../core/fault.ts";
import type { JobContext, JobRequest, Reply } from "./job.ts";

const PROGRESS_STEP = 0.005;
const reply = (message: Reply) => parentPort?.postMessage(message);

/** A `JobPool`'s thread, which is given one job at a time. */
export function serveJobs(work: (request: JobRequest, context: JobContext<unknown>) => unknown): void {
  let controller = new AbortController();
  parentPort?.on("message", async (request: JobRequest | "cancel") => {
    if (request === "cancel") return controller.abort();
    controller = new AbortController();
    const { id } = request;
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
      reply({ type: "result", id, value: await work(request, context) });
    } catch (error) {
      reply({ type: "fault", id, fault: toFault(error) });
    }
  });
}
