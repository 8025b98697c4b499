import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { JobPool } from "../../drivers/process/job-pool.ts";
import type { JobInput, JobName, JobResult } from "./jobs.ts";

export interface JobOrder {
  input: unknown;
  folder: string;
  nowMs: number;
  /** A job is one synchronous stretch that sees no message, and must not be cut off in mid-write: it looks at this. */
  cancelled: Int32Array;
}

/** Runs a job on a thread of its own. It settles once the thread has let go of every file. */
export async function runJob<Name extends JobName>(
  where: { folder: string; nowMs: number },
  name: Name,
  input: JobInput<Name>,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?(fraction: number): void } = {},
): Promise<JobResult<Name>> {
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const cancel = () => Atomics.store(cancelled, 0, 1);
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  const pool = new JobPool<{ store: Record<string, (order: JobOrder) => unknown> }>("store.worker.js", 1, {
    execArgv: [],
  });
  try {
    return (await pool.run(
      "store",
      name as string,
      { ...where, input, cancelled },
      undefined,
      onProgress,
    )) as JobResult<Name>;
  } catch (cause) {
    if (!messageOf(cause).includes("reaching memory limit")) throw cause;
    throw new InputError("There is not enough memory for this file. Nothing was changed; split it in two.", { cause });
  } finally {
    signal?.removeEventListener("abort", cancel);
    await pool.close();
  }
}
