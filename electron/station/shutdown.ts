import type { Journal } from "../store/journal.ts";

const STEP_LIMIT_MS = 20_000;

/** Closes things in the reverse of the order they opened in. A step that fails or hangs does not stop the rest. */
export class Shutdown {
  private readonly steps: { name: string; close: () => unknown }[] = [];
  private running: Promise<void> | undefined;

  constructor(private readonly journal: Journal) {}

  add(name: string, close: () => unknown): void {
    this.steps.unshift({ name, close });
  }

  run(): Promise<void> {
    this.running ??= this.runSteps();
    return this.running;
  }

  private async runSteps(): Promise<void> {
    for (const { name, close } of this.steps) {
      const overdue = Promise.withResolvers<never>();
      const timer = setTimeout(() => overdue.reject(new Error("It took too long.")), STEP_LIMIT_MS);
      try {
        await Promise.race([close(), overdue.promise]);
      } catch (error) {
        this.journal.error(`Closing ${name} failed`, error);
      } finally {
        clearTimeout(timer);
      }
    }
  }
}
