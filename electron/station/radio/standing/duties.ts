import type { Clock } from "../../../../core/clock.ts";
import type { Part } from "../../../../core/sstv/transmit/transmission.ts";

/** What the beacon and the repeater may ask of the station. */
export interface Duties {
  clock: Clock;
  callsign(): string;
  /** Why these parts may not go out now, or null if they may. The channel must have been clear for `clearMs`. */
  obstacle(parts: Part[], clearMs: number): string | null;
  /** Never rejects: a failure is reported to the operator, and gives false. */
  send(label: string, parts: Part[]): Promise<boolean>;
}
