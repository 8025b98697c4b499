import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { toFault } from "../../core/fault.ts";
import { programPath } from "../../drivers/process/child.ts";
import type { JobRequest, Reply } from "./messages.ts";

/** One more than the cores, so that long recordings never shut out a restoration. */
const MAX_THREADS = availableParallelism() + 1;
const CANCEL_GRACE_MS = 500;
/** An idle thread is let go, and its memory with it. */
const IDLE_MS = 20_000;

interface Thread {
  worker: Worker;
  jobId?: number;
  retirement?: NodeJS.Timeout;
}

/** Worker threads for jobs, so that no job holds up live reception. */
export class JobPool {
  private readonly threads = new Set<Thread>();
  private waiting: JobRequest[] = [];

  constructor(private readonly reply: (message: Reply) => void) {}

  run(request: JobRequest): void {
    this.waiting.push(request);
    this.dispatch();
  }

  cancel(id: number): void {
    if (this.waiting.some((request) => request.id === id)) {
      this.waiting = this.waiting.filter((request) => request.id !== id);
      this.reply({ type: "fault", id, fault: toFault(new Error("Cancelled.")) });
    }
    const thread = [...this.threads].find(({ jobId }) => jobId === id);
    thread?.worker.postMessage("cancel");
    if (thread) this.retireAfter(thread, CANCEL_GRACE_MS);
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const idle = [...this.threads].find(({ jobId }) => jobId === undefined);
      if (!idle && this.threads.size >= MAX_THREADS) return;
      const thread = idle ?? this.startThread();
      const [request] = this.waiting.splice(0, 1);
      clearTimeout(thread.retirement);
      thread.jobId = request.id;
      thread.worker.postMessage(request);
    }
  }

  private startThread(): Thread {
    const thread: Thread = { worker: new Worker(programPath("job.worker.js")) };
    let cause: unknown = new Error("The job was stopped.");
    thread.worker.on("error", (error) => {
      cause = error;
    });
    thread.worker.on("exit", () => {
      this.threads.delete(thread);
      if (thread.jobId !== undefined) this.reply({ type: "fault", id: thread.jobId, fault: toFault(cause) });
      this.dispatch();
    });
    thread.worker.on("message", (message: Reply) => {
      this.reply(message);
      if (message.type !== "result" && message.type !== "fault") return;
      thread.jobId = undefined;
      this.retireAfter(thread, IDLE_MS);
      this.dispatch();
    });
    this.threads.add(thread);
    return thread;
  }

  private retireAfter(thread: Thread, ms: number): void {
    clearTimeout(thread.retirement);
    thread.retirement = setTimeout(() => {
      this.threads.delete(thread);
      void thread.worker.terminate();
    }, ms);
  }
}
