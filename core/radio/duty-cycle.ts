export const DUTY_WINDOW_MS = 30 * 60_000;

/** Remembers when the transmitter was on, so that standing orders can keep it cool. */
export class DutyCycle {
  private spans: { fromMs: number; toMs: number }[] = [];

  record(fromMs: number, toMs: number): void {
    this.spans = [...this.spans.filter((span) => span.toMs > toMs - DUTY_WINDOW_MS), { fromMs, toMs }];
  }

  /** Whether the half hour that ends with this transmission would stay within the limit. */
  allows(nowMs: number, seconds: number, limitPercent: number): boolean {
    const windowStart = nowMs + seconds * 1000 - DUTY_WINDOW_MS;
    const usedMs = this.spans.reduce(
      (sum, { fromMs, toMs }) => sum + Math.max(0, toMs - Math.max(fromMs, windowStart)),
      0,
    );
    return usedMs + seconds * 1000 <= (DUTY_WINDOW_MS * limitPercent) / 100;
  }
}
