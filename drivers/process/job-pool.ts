import { Worker, type WorkerOptions } from "node:worker_threads";
import { Cancelled, fromFault, toFault } from "../../core/fault.ts";
import { programPath } from "./child.ts";
import type { EventOf, InputOf, JobRequest, Reply, ResultOf } from "./job.ts";

const CANCEL_GRACE_MS = 500;
/**
 * An idle thread is let go, and its memory with it. The oldest stays until the next picture may have come, since
 * to compile its code again costs as much as to restore one.
 */
const IDLE_MS = { oldest: 6 * 60_000, others: 20_000 };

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

/** Worker threads whose `program` calls `serveJobs`. A thread starts only when there is work for it. */
export class JobPool<Jobs> {
  private readonly threads = new Set<Thread>();
  private waiting: Order[] = [];

  constructor(
    private readonly program: string,
    private readonly mostThreads: number,
    private readonly options?: WorkerOptions,
    private readonly idle: { oldestMs: number; onLetGo?(): void } = { oldestMs: IDLE_MS.oldest },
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

  run<Group extends keyof Jobs & string, Name extends keyof Jobs[Group] & string>(
    group: Group,
    name: Name,
    input: InputOf<Jobs[Group][Name]>,
    onEvent?: (event: EventOf<Jobs[Group][Name]>) => void,
    onProgress?: (fraction: number) => void,
  ): Promise<ResultOf<Jobs[Group][Name]>> {
    return new Promise((resolve, reject) =>
      this.submit({ type: "job", id: 0, group, name, input }, (message) => {
        if (message.type === "progress") onProgress?.(message.fraction);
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
    const thread: Thread = { worker: new Worker(programPath(this.program), this.options) };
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
      const [oldest] = this.threads;
      this.retireAfter(thread, thread === oldest ? this.idle.oldestMs : IDLE_MS.others);
      this.dispatch();
    });
    this.threads.add(thread);
    return thread;
  }

  private retireAfter(thread: Thread, ms: number): void {
    clearTimeout(thread.retirement);
    thread.retirement = setTimeout(() => {
      this.threads.delete(thread);
      void thread.worker.terminate().then(() => this.idle.onLetGo?.());
    }, ms);
  }
}
