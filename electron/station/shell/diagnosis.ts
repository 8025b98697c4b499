import type { JournalEntry } from "../../store/journal.ts";

export interface Check {
  name: string;
  /** `note` is something optional that is missing. */
  state: "good" | "note" | "problem";
  /** What was found, and the remedy unless it is good. */
  finding: string;
}

export const check = (name: string, state: Check["state"], finding: string): Check => ({ name, state, finding });

export interface Diagnosis {
  versions: Record<string, string>;
  checks: Check[];
  /** Newest first. */
  recentErrors: JournalEntry[];
}
