import { Worker } from "node:worker_threads";
import { type Fault, fromFault } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { programPath } from "../../drivers/process/child.ts";
import type { JobInput, JobName, JobResult } from "./jobs.ts";

export interface JobOrder {
  name: JobName;
  input: unknown;
  folder: string;
  nowMs: number;
  cancelled: Int32Array;
}

export type JobMessage = { progress: number } | { result: unknown } | { fault: Fault };

interface Control {
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** Runs a job in a worker of its own. It settles once the worker has let go of every file. */
export function runJob<Name extends JobName>(
  where: { folder: string; nowMs: number },
  name: Name,
  input: JobInput<Name>,
  { signal, onProgress }: Control = {},
): Promise<JobResult<Name>> {
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const cancel = () => Atomics.store(cancelled, 0, 1);
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  const order: JobOrder = { ...where, name, input, cancelled };
  const worker = new Worker(programPath("store.worker.js"), { workerData: order, execArgv: [] });
  return new Promise((resolve, reject) => {
    let settle = () => reject(new Error(`The ${name} job ended without a result.`));
    worker.on("message", (message: JobMessage) => {
      if ("progress" in message) onProgress?.(message.progress);
      else if ("fault" in message) settle = () => reject(fromFault(message.fault));
      else settle = () => resolve(message.result as JobResult<Name>);
    });
    worker.on("error", (error: NodeJS.ErrnoException) => {
      const tooLarge = new InputError(
        "There is not enough memory for this file. Nothing was changed; split it in two.",
      );
      settle = () => reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge : error);
    });
    worker.on("exit", () => {
      signal?.removeEventListener("abort", cancel);
      settle();
    });
  });
}
