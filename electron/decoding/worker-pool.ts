/** Runs decoding work on other cores. Threads start only when there is work for them. */
import { Worker } from "node:worker_threads";
import { InputError } from "../../core/input-error.ts";
import type { Recording, Rendering } from "../../core/sstv/receive/reception.ts";
import type { FileEvent, FileJob } from "./decode-file.ts";

export type Work = { kind: "render"; recording: Recording; quick: boolean } | { kind: "file"; job: FileJob };

export type WorkerMessage =
  | { kind: "event"; event: FileEvent }
  | { kind: "done"; result: Rendering | undefined }
  | { kind: "refused"; message: string };

/** Nearly all the memory is in sample arrays, which lie outside the heap. */
const resourceLimits = { maxYoungGenerationSizeMb: 8 };

export class WorkerPool {
  private readonly size: number;
  private readonly workers: Worker[] = [];
  private readonly idle: Worker[] = [];
  private readonly waiting: ((worker: Worker) => void)[] = [];

  constructor(size: number) {
    this.size = size;
  }

  /** Whether work would start at once. */
  get hasRoom(): boolean {
    return this.idle.length > 0 || this.workers.length < this.size;
  }

  render(recording: Recording, quick: boolean): Promise<Rendering> {
    return this.run({ kind: "render", recording, quick }) as Promise<Rendering>;
  }

  async decodeFile(job: FileJob, onEvent: (event: FileEvent) => void): Promise<void> {
    await this.run({ kind: "file", job }, onEvent);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private take(): Worker | Promise<Worker> {
    if (this.idle.length === 0 && this.workers.length < this.size) {
      this.workers.push(new Worker(new URL("./decode.worker.js", import.meta.url), { resourceLimits }));
      return this.workers[this.workers.length - 1];
    }
    return this.idle.pop() ?? new Promise((resolve) => this.waiting.push(resolve));
  }

  private release(worker: Worker): void {
    worker.removeAllListeners("message").removeAllListeners("error");
    const next = this.waiting.shift();
    if (next) next(worker);
    else this.idle.push(worker);
  }

  /** A worker that dies is not replaced: the fault is ours, and it ends the command. */
  private async run(work: Work, onEvent?: (event: FileEvent) => void): Promise<Rendering | undefined> {
    const worker = await this.take();
    return new Promise((resolve, reject) => {
      worker.on("error", reject).on("message", (message: WorkerMessage) => {
        if (message.kind === "event") return onEvent?.(message.event);
        this.release(worker);
        if (message.kind === "done") resolve(message.result);
        else reject(new InputError(message.message));
      });
      worker.postMessage(work);
    });
  }
}
