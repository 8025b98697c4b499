import type { Clock } from "../../../core/clock.ts";
import type { Objection } from "../../../core/radio/objections.ts";
import type { TransmissionStatus } from "./status.ts";
import { Abort } from "./transmitter/abort.ts";

export type Answer = "overruled" | "remedied";
export type Timeline = Pick<TransmissionStatus, "seconds" | "pictures">;

/** One order being carried out, over however many key-downs: how far it has got, and what it waits for. */
export class Session {
  readonly abort = new Abort();
  pausing = false;
  question?: { objection: Objection; answer(how: Answer): void };
  private running = { fromSeconds: 0, toSeconds: 0, sinceMs: 0 };

  /** `clientId` is the studio that gave the order, or null for a standing order. */
  constructor(
    readonly label: string,
    readonly clientId: number | null,
    readonly timeline: Timeline,
    private readonly clock: Clock,
  ) {}

  get elapsedSeconds(): number {
    const { fromSeconds, toSeconds, sinceMs } = this.running;
    return Math.min(toSeconds, fromSeconds + Math.max(0, this.clock.now() - sinceMs) / 1000);
  }

  /** Lets `elapsedSeconds` run along a stretch of the timeline, starting now. */
  run(fromSeconds: number, toSeconds: number): void {
    this.running = { fromSeconds, toSeconds, sinceMs: this.clock.now() };
  }

  hold(atSeconds = this.elapsedSeconds): void {
    this.run(atSeconds, atSeconds);
  }

  /** Waits unkeyed for the stretch of the timeline that ends at `untilSeconds`. */
  async pause(seconds: number, untilSeconds: number): Promise<void> {
    const { abort, clock } = this;
    this.run(untilSeconds - seconds, untilSeconds);
    this.pausing = true;
    await abort.race(() => new Promise<void>((resolve) => abort.holding(clock.after(seconds * 1000, resolve))));
    this.pausing = false;
  }

  /** Resolves on the operator's yes. Their no is Stop, which raises `keyDown`. */
  async ask(objection: Objection, keyDown: Abort): Promise<Answer> {
    const { promise, resolve } = Promise.withResolvers<Answer>();
    this.question = { objection, answer: resolve };
    return keyDown
      .race(() => promise)
      .finally(() => {
        this.question = undefined;
      });
  }
}
