/** A clock that moves only when the test says so. */
export class ManualClock {
  #timers = new Set();
  #nowMs;

  constructor(startMs = Date.UTC(2026, 0, 1)) {
    this.#nowMs = startMs;
  }

  now() {
    return this.#nowMs;
  }

  after(ms, action) {
    const timer = { dueMs: this.#nowMs + ms, action };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  /** Runs each timer at its own time, and lets promises settle in between. */
  async advance(ms) {
    const endMs = this.#nowMs + ms;
    for (;;) {
      const [next] = [...this.#timers].sort((a, b) => a.dueMs - b.dueMs);
      if (!next || next.dueMs > endMs) break;
      this.#timers.delete(next);
      this.#nowMs = Math.max(this.#nowMs, next.dueMs);
      next.action();
      await new Promise(setImmediate);
    }
    this.#nowMs = endMs;
  }
}
