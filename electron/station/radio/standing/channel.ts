import type { Clock } from "../../../../core/clock.ts";
import type { ChannelReport } from "../../../../core/radio/channel-monitor.ts";

/** Reports come four times a second. Without them the channel may hold anything. */
const DEAF_AFTER_MS = 1500;

/** How long the channel has been heard to be clear. */
export class Channel {
  private heardAtMs = Number.NEGATIVE_INFINITY;
  private clearSinceMs = Number.POSITIVE_INFINITY;

  constructor(private readonly clock: Clock) {}

  get isHeard(): boolean {
    return this.clock.now() - this.heardAtMs < DEAF_AFTER_MS;
  }

  get clearForMs(): number {
    return this.isHeard ? Math.max(0, this.clock.now() - this.clearSinceMs) : 0;
  }

  hear({ busy }: ChannelReport): void {
    if (busy || !this.isHeard) this.markBusy();
    this.heardAtMs = this.clock.now();
  }

  markBusy(): void {
    this.clearSinceMs = this.clock.now();
  }
}
