import type { JournalEntry } from "../../store/journal.ts";

export interface Check {
  name: string;
  /** `note` is something optional that is missing. */
  state: "good" | "note" | "problem";
  /** What was found, and the remedy unless it is good. */
  finding: string;
}

export interface Diagnosis {
  versions: Record<string, string>;
  checks: Check[];
  /** Newest first. */
  recentErrors: JournalEntry[];
}
