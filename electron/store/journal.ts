import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { type Clock, MINUTE_MS } from "../../core/clock.ts";
import { attempt, detailsOf, messageOf } from "../../core/fault.ts";

const MAX_FILE_BYTES = 1_000_000;
/** An error that recurs with every block of audio would otherwise push all the others out of the file. */
const REPEAT_QUIET_MS = MINUTE_MS;

const journalEntry = z.object({ time: z.string(), level: z.enum(["info", "error"]), text: z.string() });
export type JournalEntry = z.output<typeof journalEntry>;

const pathIn = (folder: string): string => join(folder, "logs", "afterglow.log");

/** A power cut can leave half a line. */
const entryOf = (line: string): JournalEntry | [] =>
  journalEntry.safeParse(attempt(() => JSON.parse(line), SyntaxError)).data ?? [];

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
  private readonly lastErrorsMs = new Map<string, number>();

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

  /** The same error is written once a minute at most. */
  error(what: string, cause?: unknown): void {
    const text = cause === undefined ? what : `${what}: ${detailsOf(cause)}`;
    const nowMs = this.clock.now();
    for (const [earlier, timeMs] of this.lastErrorsMs) {
      if (Math.abs(nowMs - timeMs) >= REPEAT_QUIET_MS) this.lastErrorsMs.delete(earlier);
    }
    if (this.lastErrorsMs.has(text)) return;
    this.lastErrorsMs.set(text, nowMs);
    this.write("error", text);
  }

  private write(level: JournalEntry["level"], text: string): void {
    const line = JSON.stringify({ time: new Date(this.clock.now()).toISOString(), level, text });
    try {
      if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES) {
        renameSync(this.path, `${this.path}.1`);
      }
      appendFileSync(this.path, `${line}\n`);
    } catch (error) {
      // A full disk must not stop reception.
      console.error(`The station's log cannot be written (${messageOf(error)}). It would have said: ${text}`);
    }
  }
}
