import type { FeatureContext } from "../feature.ts";
import { Rehearsal } from "./rehearsal.ts";
import type { Sky } from "./sky.ts";
import type { ReportView } from "./status.ts";

/** Holds the one rehearsal that can run at a time, so that a real pass can end it. */
export class RehearsalStage {
  private playing: { stopping: AbortController; over: Promise<unknown> } | null = null;

  constructor(private readonly context: FeatureContext<"passes">) {}

  perform(order: ReturnType<Sky["require"]>): Promise<ReportView | undefined> {
    const clear = this.stop();
    const stopping = new AbortController();
    const performance = this.context.tasks.run(`Rehearsing ${order.satellite.name}`, async (task) => {
      await clear;
      const signal = AbortSignal.any([task.signal, stopping.signal]);
      return new Rehearsal(this.context, order)
        .perform({ ...task, signal })
        .catch((error) => (signal.aborted ? undefined : Promise.reject(error)));
    });
    this.playing = { stopping, over: performance.catch(() => {}) };
    return performance;
  }

  async stop(): Promise<void> {
    this.playing?.stopping.abort();
    await this.playing?.over;
  }
}
