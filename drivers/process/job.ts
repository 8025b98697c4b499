import type { Fault } from "../../core/fault.ts";

/** What a job can do while it runs. */
export interface JobContext<Event = never> {
  /** Aborted on Cancel. A job that has not ended a moment later has its thread terminated. */
  signal: AbortSignal;
  /** Takes a fraction from 0 to 1. */
  progress(fraction: number): void;
  emit(event: Event): void;
}

export type InputOf<Job> = Job extends (input: infer Input, ...rest: never[]) => unknown ? Input : never;
export type ResultOf<Job> = Job extends (...args: never[]) => infer Result ? Awaited<Result> : never;
export type EventOf<Job> = Job extends (input: never, job: JobContext<infer Event>) => unknown ? Event : never;

export interface JobRequest {
  type: "job";
  id: number;
  group: string;
  name: string;
  input: unknown;
  /** It starts at once, however many threads are busy. */
  urgent?: boolean;
}

export type Reply =
  | { type: "progress"; id: number; fraction: number }
  | { type: "job-event"; id: number; event: unknown }
  | { type: "result"; id: number; value: unknown }
  | { type: "fault"; id: number; fault: Fault };
