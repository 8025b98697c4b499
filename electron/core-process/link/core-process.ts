import type { Clock } from "../../../core/clock.ts";
import { fromFault } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import type { EventOf, InputOf, ResultOf } from "../../../drivers/process/job.ts";
import type { Journal } from "../../store/journal.ts";
import type { JobGroup, JobsOf } from "../job-list.ts";
import type { FromCore, ToCore } from "../messages.ts";
import type { MethodsOf, ResidentName, ToldBy } from "../resident-list.ts";
import type { CoreLink } from "./core-link.ts";
import { Listening } from "./listening.ts";

/** A `Task` fits here as it is. */
export interface JobOptions<Event> {
  signal?: AbortSignal;
  urgent?: boolean;
  onProgress?(fraction: number): void;
  onEvent?(event: Event): void;
}

type Pending = JobOptions<never> & Pick<PromiseWithResolvers<unknown>, "resolve" | "reject">;

/** The core process died or was stopped under a job or a question. Its death is already in the journal. */
export class CoreLost extends InputError {
  constructor() {
    super("The signal processor was restarted before it had finished. Try again.");
  }
}

/** The core process, as the features use it. */
export class CoreProcess {
  readonly listening: Listening;
  private readonly pending = new Map<number, Pending>();
  private nextId = 1;

  constructor(
    readonly link: CoreLink,
    journal: Journal,
    clock: Clock,
  ) {
    this.listening = new Listening(link, journal, clock);
    link.messages.subscribe((message) => this.settle(message));
    link.died.subscribe(() => {
      for (const { reject } of this.pending.values()) reject(new CoreLost());
    });
  }

  /** Runs a job on a worker thread. */
  run<Group extends JobGroup, Name extends keyof JobsOf<Group> & string>(
    group: Group,
    name: Name,
    input: InputOf<JobsOf<Group>[Name]>,
    options: JobOptions<EventOf<JobsOf<Group>[Name]>> = {},
  ): Promise<ResultOf<JobsOf<Group>[Name]>> {
    return this.request({ type: "job", id: this.nextId++, group, name, input, urgent: options.urgent }, options);
  }

  /** Calls a resident. Calls arrive in order; its state is lost when the core restarts. */
  ask<Resident extends ResidentName, Name extends keyof MethodsOf<Resident> & string>(
    resident: Resident,
    name: Name,
    input: InputOf<MethodsOf<Resident>[Name]>,
  ): Promise<ResultOf<MethodsOf<Resident>[Name]>> {
    return this.request({ type: "ask", id: this.nextId++, resident, name, input }, {});
  }

  onTold<Resident extends ResidentName>(resident: Resident, handle: (event: ToldBy<Resident>) => void): () => void {
    return this.link.messages.subscribe((message) => {
      if (message.type === "told" && message.resident === resident) handle(message.event as ToldBy<Resident>);
    });
  }

  onRestart(handle: () => void): () => void {
    return this.link.restarted.subscribe(handle);
  }

  private async request<Result>(message: ToCore & { id: number }, options: JobOptions<never>): Promise<Result> {
    const { id } = message;
    const { signal } = options;
    signal?.throwIfAborted();
    if (!this.link.send(message)) throw new CoreLost();
    const { promise, resolve, reject } = Promise.withResolvers<unknown>();
    const cancel = () => this.link.send({ type: "cancel", id });
    this.pending.set(id, { ...options, resolve, reject });
    signal?.addEventListener("abort", cancel);
    try {
      return (await promise) as Result;
    } finally {
      this.pending.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  private settle(message: FromCore): void {
    const pending = "id" in message && this.pending.get(message.id);
    if (!pending) return;
    if (message.type === "progress") pending.onProgress?.(message.fraction);
    if (message.type === "job-event") pending.onEvent?.(message.event as never);
    if (message.type === "result") pending.resolve(message.value);
    if (message.type === "fault") pending.reject(fromFault(message.fault));
  }
}
