import type { Fault } from "../../core/fault.ts";
import type { Wiring } from "./keying-hardware.ts";

export const HEARTBEAT_MS = 100;

/** What the guard should do if this is the last it hears. Sent at every change, and as a heartbeat while armed. */
export interface GuardOrders {
  /** Echoed back once the guard has taken these orders. */
  serial: number;
  wiring: Wiring;
  /** Set from before the first relay closes until the last has opened. */
  armed: { transmission: number; deadlineMs: number } | null;
  /** A rigctld of main's, which outlives main so that the guard can unkey through it. */
  daemonPid: number | null;
  /** Main is closing in good order and has released everything itself. */
  dismissed: boolean;
}

/** The serial number of the orders that the guard has taken, the transmission that it has cut short, or a fault of its own. */
export type GuardReport = { taken: number } | { cutShort: number } | { fault: Fault };
