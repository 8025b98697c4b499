import { Emitter } from "../../core/emitter.ts";
import { isCancelled } from "../../core/fault.ts";
import { CoreLost } from "../core-process/link/core-process.ts";
import type { TaskStatus } from "./shell/contract.ts";

export interface Task {
  signal: AbortSignal;
  /** Takes a fraction from 0 to 1, as often as is convenient. */
  onProgress(fraction: number): void;
}

/** Long work. Every studio shows each task with its progress and a Cancel button. */
export class Tasks {
  readonly changed = new Emitter<TaskStatus[]>();
  private readonly running = new Map<TaskStatus, AbortController>();
  private nextId = 1;

  /** Resolves with the result, or with undefined if the work gave up because it was cancelled. */
  async run<Result>(title: string, work: (task: Task) => Promise<Result>): Promise<Result | undefined> {
    const status: TaskStatus = { id: this.nextId++, title, progress: null };
    const controller = new AbortController();
    const onProgress = (fraction: number) => {
      const progress = Math.floor(fraction * 100) / 100;
      if (progress === status.progress) return;
      status.progress = progress;
      this.announce();
    };
    this.running.set(status, controller);
    this.announce();
    try {
      return await work({ signal: controller.signal, onProgress });
    } catch (error) {
      const gaveUp = isCancelled(error) || error instanceof CoreLost;
      if (!controller.signal.aborted || !gaveUp) throw error;
    } finally {
      this.running.delete(status);
      this.announce();
    }
  }

  cancel(id: number): void {
    for (const [status, controller] of this.running) if (status.id === id) controller.abort();
  }

  cancelAll(): void {
    for (const controller of this.running.values()) controller.abort();
  }

  private announce(): void {
    this.changed.emit([...this.running.keys()].map((status) => ({ ...status })));
  }
}
