import { Turns } from "../../../core/turns.ts";
import type { FeatureContext } from "../feature.ts";
import type { Task } from "../tasks.ts";
import { Rehearsal } from "./rehearsal.ts";
import type { Sky } from "./sky.ts";
import type { ReportView } from "./status.ts";

/** Holds the one rehearsal that can run at a time, so that a real pass can end it. */
export class RehearsalStage {
  private stopping = new AbortController();
  private readonly turns = new Turns();

  constructor(private readonly context: FeatureContext<"passes">) {}

  perform(order: ReturnType<Sky["require"]>): Promise<ReportView | undefined> {
    this.stopping.abort();
    this.stopping = new AbortController();
    const stopped = this.stopping.signal;
    const rehearse = (task: Task) => {
      const signal = AbortSignal.any([task.signal, stopped]);
      return new Rehearsal(this.context, order).perform({ ...task, signal }).catch((error) => {
        if (!signal.aborted) throw error;
        return undefined;
      });
    };
    return this.turns.take(() => this.context.tasks.run(`Rehearsing ${order.satellite.name}`, rehearse));
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.turns.idle();
  }
}
