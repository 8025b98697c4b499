/** What a job can do while it runs. */
export interface JobContext<Event = never> {
  /** Aborted on Cancel. A job that has not ended a moment later has its thread terminated. */
  signal: AbortSignal;
  /** Takes a fraction from 0 to 1. */
  progress(fraction: number): void;
  emit(event: Event): void;
}
