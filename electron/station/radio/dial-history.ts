import type { NewPicture, PictureChanges } from "../../store/picture-details.ts";
import type { RigStatus } from "./status.ts";

/** Longer than any picture and its restoration. */
const KEPT_MS = 60 * 60_000;
/** An operator is often still tuning as a picture begins. */
const SETTLING_MS = 5000;

/** Where the rig has been. A picture is stored after it ends, and the dial may have moved on by then. */
export class DialHistory {
  private readonly entries: { sinceMs: number; status: RigStatus }[] = [];

  note(sinceMs: number, status: RigStatus): void {
    this.entries.push({ sinceMs, status });
    while (this.entries.length > 1 && this.entries[1].sinceMs < sinceMs - KEPT_MS) this.entries.shift();
  }

  annotation({ kind, timeMs }: NewPicture): PictureChanges | undefined {
    const sent = kind === "sent";
    const status = this.entries.findLast(({ sinceMs }) => sinceMs <= timeMs + (sent ? 0 : SETTLING_MS))?.status;
    if (!status?.hz) return undefined;
    return { frequencyHz: (sent && status.transmitHz) || status.hz, rigMode: status.mode };
  }
}
