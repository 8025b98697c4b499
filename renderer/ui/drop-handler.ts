export interface DroppedFile {
  /** In lower case, without the dot. */
  extension: string;
  name: string;
  /** The first 4 kB. */
  head: Uint8Array;
  /** Where it was dropped. */
  workspace: string;
}

/** Takes files that are dropped anywhere on the window. The first handler that accepts a file gets it. */
export interface DropHandler {
  /** Shown while a file is dragged over the window: "Logs are imported". */
  hint: string;
  accepts(file: DroppedFile): boolean;
  /** Gets all the files of one drop that it accepted. Load anything heavy with `await import()`. */
  open(files: File[]): unknown;
}
