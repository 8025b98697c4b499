import type { Launch } from "../../drivers/process/child.ts";

/** What differs between the desktop app and plain Node. */
export interface Host {
  launch: Launch;
  /** Keeps the computer from sleeping. Returns a function that lets it sleep again. */
  keepAwake(reason: string): () => void;
  /** Where the system has a say. Rejects with the remedy if it refuses. */
  claimMicrophone?(): Promise<void>;
  /** On a desktop whose operator is looking elsewhere. Returns a function that takes it down. */
  showNotification?(notice: { title: string; text: string }, onClick: () => void): (() => void) | undefined;
  /** Where there is a screen. `pathsFor` gives every file that a choice would write. Undefined if the operator cancels. */
  askWhereToSave?(name: string, pathsFor: (chosen: string) => string[]): Promise<string[] | undefined>;
}
