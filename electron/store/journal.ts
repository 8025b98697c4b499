import { appendFileSync, mkdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Clock } from "../../core/clock.ts";

const MAX_FILE_BYTES = 1_000_000;

/** The program's own log, in logs/afterglow.log, with one older file beside it. */
export class Journal {
  private readonly path: string;

  constructor(
    folder: string,
    private readonly clock: Clock,
  ) {
    mkdirSync(join(folder, "logs"), { recursive: true });
    this.path = join(folder, "logs", "afterglow.log");
  }

  info(text: string): void {
    this.write("info", text);
  }

  error(text: string, cause?: unknown): void {
    this.write("error", cause === undefined ? text : `${text}: ${cause instanceof Error ? cause.stack : cause}`);
  }

  private write(level: "info" | "error", text: string): void {
    const line = JSON.stringify({ time: new Date(this.clock.now()).toISOString(), level, text });
    try {
      if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES) {
        renameSync(this.path, `${this.path}.1`);
      }
      appendFileSync(this.path, `${line}\n`);
    } catch {
      // A full disk must not stop reception, and there is nowhere left to say so.
    }
  }
}
