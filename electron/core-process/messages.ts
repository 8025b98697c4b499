import type { Fault } from "../../core/fault.ts";
import type { BankOptions, Heard, Order, Positions } from "../../core/signals/listener-bank.ts";
import type { Block, StreamFacts } from "../../core/signals/stream.ts";
import type { JobRequest, Reply } from "../../drivers/process/job.ts";
import type { ResidentName } from "./resident-list.ts";

/** The core sends it straight back, which shows that all before it has been dealt with. */
interface Mark {
  type: "mark";
  mark: number;
}

export type ToCore =
  | Mark
  | JobRequest
  | { type: "cancel"; id: number }
  | { type: "ask"; id: number; resident: ResidentName; name: string; input: unknown }
  | { type: "open"; stream: number; facts: StreamFacts; options: BankOptions }
  | { type: "block"; stream: number; block: Block }
  | { type: "order"; stream: number; order: Order; standing: boolean }
  | { type: "close"; stream: number };

/** Events and resume points travel together, so a crash cannot deliver one without the other. */
export interface StreamReport {
  type: "heard";
  stream: number;
  heard: Heard[];
  resume: Positions;
  faults: Fault[];
  /** How much of the stream the core has taken, in samples. */
  position: number;
  closed: boolean;
}

export type FromCore = Mark | Reply | StreamReport | { type: "told"; resident: ResidentName; event: unknown };
