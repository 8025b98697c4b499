import { messageOf } from "../../../core/fault.ts";
import type { Answer } from "../../../core/orbit/readiness.ts";

const RETRY_MS = 10_000;

/** Asks a device that nothing else keeps watch on, and remembers what it said. */
export class Probe {
  private answer: Answer = { state: "awaited" };
  private askedAtMs = Number.NEGATIVE_INFINITY;
  private asking: Promise<void> | null = null;
  private generation = 0;

  /** The latest answer. It asks again behind the caller's back if that is older than `everyMs`. */
  latest(nowMs: number, everyMs: number, ask: () => Promise<unknown>): Answer {
    const waitMs = this.answer.state === "silent" ? Math.min(everyMs, RETRY_MS) : everyMs;
    if (!this.asking && Math.abs(nowMs - this.askedAtMs) >= waitMs) {
      this.askedAtMs = nowMs;
      this.asking = this.hear(ask());
    }
    return this.answer;
  }

  /** For when the device may have become another. */
  forget(): void {
    this.generation++;
    [this.answer, this.askedAtMs] = [{ state: "awaited" }, Number.NEGATIVE_INFINITY];
  }

  async settled(): Promise<void> {
    await this.asking;
  }

  private async hear(asked: Promise<unknown>): Promise<void> {
    const { generation } = this;
    const answer = await asked.then(
      (): Answer => ({ state: "answered" }),
      (error): Answer => ({ state: "silent", problem: messageOf(error) }),
    );
    if (generation === this.generation) this.answer = answer;
    this.asking = null;
  }
}
