import { DEVICE_NAMES, type Device } from "../../../core/orbit/readiness.ts";
import { Turns } from "../../../core/turns.ts";
import type { FeatureContext } from "../feature.ts";
import type { Task } from "../tasks.ts";
import { Rehearsal } from "./rehearsal.ts";
import type { Sky } from "./sky.ts";
import type { ReportView } from "./status.ts";

const KEPT_REPORTS = 5;

/** Holds the one rehearsal that can run at a time, so that a real pass can end it. */
export class RehearsalStage {
  private kept: ReportView[] = [];
  private count = 0;
  private stopping = new AbortController();
  private readonly turns = new Turns();

  constructor(private readonly context: FeatureContext<"passes">) {}

  /** `faults` are those of the real devices, which a rehearsal on simulators would otherwise hide. */
  async perform(
    order: ReturnType<Sky["require"]>,
    faults: { device: Device; problem: string }[],
  ): Promise<ReportView | undefined> {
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
    const made = await this.turns.take(() => this.context.tasks.run(`Rehearsing ${order.satellite.name}`, rehearse));
    if (!made) return undefined;
    const warnings = faults.map(({ device, problem }) => ({
      timeMs: order.pass.aosMs,
      level: "warning" as const,
      text: `Your own ${DEVICE_NAMES[device].toLowerCase()} is not ready. ${problem}`,
    }));
    const report = { ...made, id: `rehearsal-${++this.count}`, notes: [...warnings, ...made.notes] };
    this.kept = [report, ...this.kept].slice(0, KEPT_REPORTS);
    this.context.emit("reportsChanged", undefined);
    return report;
  }

  /** Only the latest simulated pictures are kept. */
  reports(): ReportView[] {
    return this.kept.map((report) => ({
      ...report,
      pictures: report.pictures.filter(({ id }) => this.context.pictures.get(id)),
    }));
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.turns.idle();
  }
}
