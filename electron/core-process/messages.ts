import type { Fault } from "../../core/fault.ts";
import type { JobGroup } from "./job-list.ts";
import type { ListenerName } from "./listener-list.ts";
import type { ResidentName } from "./resident-list.ts";

/** For each listener, a position in the stream, in samples; 0 where it is left out. */
export type Positions = Partial<Record<ListenerName, number>>;

export interface Order {
  listener: ListenerName;
  command: unknown;
}

export interface Heard {
  listener: ListenerName;
  /** Where in the stream this listener began; the times in its events count from there. */
  firstSample: number;
  event: unknown;
}

export interface JobRequest {
  type: "job";
  id: number;
  group: JobGroup;
  name: string;
  input: unknown;
}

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
  | { type: "open"; stream: number; sampleRateHz: number; from: Positions; standingOrders: Order[] }
  | { type: "audio"; stream: number; position: number; samples: Float32Array }
  | { type: "order"; stream: number; order: Order; standing: boolean }
  | { type: "close"; stream: number };

export type Reply =
  | { type: "progress"; id: number; fraction: number }
  | { type: "job-event"; id: number; event: unknown }
  | { type: "result"; id: number; value: unknown }
  | { type: "fault"; id: number; fault: Fault };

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
