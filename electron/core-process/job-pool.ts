import { type ResourceLimits, Worker } from "node:worker_threads";
import { Cancelled, fromFault, toFault } from "../../core/fault.ts";
import { programPath } from "../../drivers/process/child.ts";
import type { EventOf, InputOf, JobGroup, JobsOf, ResultOf } from "./job-list.ts";
import type { JobRequest, Reply } from "./messages.ts";

const CANCEL_GRACE_MS = 500;
/** An idle thread is let go, and its memory with it. */
const IDLE_MS = 20_000;

interface Order {
  request: JobRequest;
  reply(message: Reply): void;
}

interface Thread {
  worker: Worker;
  order?: Order;
  retirement?: NodeJS.Timeout;
}

const fail = ({ request, reply }: Order, cause: unknown): void =>
  reply({ type: "fault", id: request.id, fault: toFault(cause) });

/** Worker threads for jobs, in the core process and on the command line. A thread starts only when there is work for it. */
export class JobPool {
  private readonly threads = new Set<Thread>();
  private waiting: Order[] = [];

  constructor(
    private readonly mostThreads: number,
    private readonly resourceLimits?: ResourceLimits,
  ) {}

  /** Whether a job would start at once. */
  get hasRoom(): boolean {
    return this.idleThread() !== undefined || this.threads.size < this.mostThreads;
  }

  /** For a job that another process asked for, and may cancel by its id. */
  submit(request: JobRequest, reply: Order["reply"]): void {
    this.waiting.splice(request.urgent ? 0 : this.waiting.length, 0, { request, reply });
    this.dispatch();
  }

  run<Group extends JobGroup, Name extends keyof JobsOf<Group> & string>(
    group: Group,
    name: Name,
    input: InputOf<JobsOf<Group>[Name]>,
    onEvent?: (event: EventOf<JobsOf<Group>[Name]>) => void,
  ): Promise<ResultOf<JobsOf<Group>[Name]>> {
    return new Promise((resolve, reject) =>
      this.submit({ type: "job", id: 0, group, name, input }, (message) => {
        if (message.type === "job-event") onEvent?.(message.event as never);
        if (message.type === "result") resolve(message.value as never);
        if (message.type === "fault") reject(fromFault(message.fault));
      }),
    );
  }

  cancel(id: number): void {
    const unstarted = this.waiting.find(({ request }) => request.id === id);
    this.waiting = this.waiting.filter((order) => order !== unstarted);
    if (unstarted) fail(unstarted, new Cancelled());
    const thread = [...this.threads].find(({ order }) => order?.request.id === id);
    thread?.worker.postMessage("cancel");
    if (thread) this.retireAfter(thread, CANCEL_GRACE_MS);
  }

  /** Jobs that have not ended fail. */
  async close(): Promise<void> {
    for (const order of this.waiting.splice(0)) fail(order, new Cancelled());
    await Promise.all([...this.threads].map(({ worker }) => worker.terminate()));
  }

  private idleThread(): Thread | undefined {
    return [...this.threads].find(({ order }) => !order);
  }

  private dispatch(): void {
    while (this.waiting.length > 0 && (this.hasRoom || this.waiting[0].request.urgent)) {
      const thread = this.idleThread() ?? this.startThread();
      clearTimeout(thread.retirement);
      [thread.order] = this.waiting.splice(0, 1);
      thread.worker.postMessage(thread.order.request);
    }
  }

  private startThread(): Thread {
    const { resourceLimits } = this;
    const thread: Thread = { worker: new Worker(programPath("job.worker.js"), { resourceLimits }) };
    let cause: unknown = new Cancelled();
    thread.worker.on("error", (error) => {
      cause = error;
    });
    thread.worker.on("exit", () => {
      clearTimeout(thread.retirement);
      this.threads.delete(thread);
      if (thread.order) fail(thread.order, cause);
      this.dispatch();
    });
    thread.worker.on("message", (message: Reply) => {
      thread.order?.reply(message);
      if (message.type !== "result" && message.type !== "fault") return;
      thread.order = undefined;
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
