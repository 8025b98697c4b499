import type { Part } from "../../../../core/sstv/transmit/transmission.ts";
import type { ModePicture } from "../status.ts";
import type { Duties } from "./duties.ts";

/** Longer than the gap between two overs of someone else's contact. */
const CLEAR_MS = 20_000;

/** Sends one picture at intervals. A turn that finds the channel busy waits; turns never pile up. */
export class Beacon {
  private lastAtMs: number;
  private sending = false;

  /** `afterRestart` waits a whole interval first, so that a station that keeps restarting does not keep sending. */
  constructor(
    private readonly duties: Duties,
    afterRestart: boolean,
  ) {
    this.lastAtMs = afterRestart ? duties.clock.now() : Number.NEGATIVE_INFINITY;
  }

  /** Sends if it is time, and says what it is doing. */
  tick(picture: ModePicture | null, minutes: number): string {
    const { clock, obstacle, send } = this.duties;
    if (this.sending) return "Sending.";
    if (!picture) return "It has no picture yet.";
    const dueAtMs = this.lastAtMs + minutes * 60_000;
    if (clock.now() < dueAtMs) return `Next at ${new Date(dueAtMs).toISOString().slice(11, 16)} UTC.`;
    const parts: Part[] = [{ kind: "picture", ...picture }];
    const reason = obstacle(parts, CLEAR_MS);
    if (reason) return reason;
    this.lastAtMs = clock.now();
    this.sending = true;
    void send("Beacon", parts).then(() => {
      this.sending = false;
    });
    return "Sending.";
  }
}
