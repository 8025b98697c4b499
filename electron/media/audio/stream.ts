import type { InputFile } from "../input-file.ts";

/** A stretch of decoded sound. Its arrays may be reused for the next one. */
export interface Chunk {
  channels: Float32Array[];
  sampleRateHz: number;
  /** How much of the file has been read, from 0 to 1. */
  fraction: number;
}

/** Decodes a file whose sound starts `startByte` in, after any tags. A plain `Error` gives the cause of a failure. */
export type Reader = (file: InputFile, startByte: number) => AsyncGenerator<Chunk>;
