import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Clock } from "../../core/clock.ts";

const MAX_FILE_BYTES = 1_000_000;

const journalEntry = z.object({ time: z.string(), level: z.enum(["info", "error"]), text: z.string() });
export type JournalEntry = z.output<typeof journalEntry>;

const pathIn = (folder: string): string => join(folder, "logs", "afterglow.log");

function entryOf(line: string): JournalEntry[] {
  try {
    return [journalEntry.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}

/** Newest first. */
export function recentErrors(folder: string, count: number): JournalEntry[] {
  const files = [`${pathIn(folder)}.1`, pathIn(folder)].filter(existsSync);
  const entries = files.flatMap((path) => readFileSync(path, "utf8").trim().split("\n")).flatMap(entryOf);
  return entries
    .filter(({ level }) => level === "error")
    .slice(-count)
    .reverse();
}

/** The program's own log, in logs/afterglow.log, with one older file beside it. */
export class Journal {
  private readonly path: string;

  constructor(
    folder: string,
    private readonly clock: Clock,
  ) {
    mkdirSync(join(folder, "logs"), { recursive: true });
    this.path = pathIn(folder);
  }

  info(text: string): void {
    this.write("info", text);
  }

  error(text: string, cause?: unknown): void {
    this.write("error", cause === undefined ? text : `${text}: ${cause instanceof Error ? cause.stack : cause}`);
  }

  private write(level: JournalEntry["level"], text: string): void {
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
