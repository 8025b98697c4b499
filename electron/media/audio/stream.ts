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

const MAX_CHANNELS = 32;
/** Far over full scale. A damaged packet can decode to anything, and one infinity would stay in the filters for good. */
const LOUDEST_DECODED = 16;

export function checkChannelCount(count: number): void {
  if (count >= 1 && count <= MAX_CHANNELS) return;
  throw new RangeError(`it claims ${count} channels, and 1 to ${MAX_CHANNELS} are read`);
}

/** In place. */
export function silenceWildSamples(channels: Float32Array[]): Float32Array[] {
  for (const samples of channels) {
    for (let at = 0; at < samples.length; at++) if (!(Math.abs(samples[at]) <= LOUDEST_DECODED)) samples[at] = 0;
  }
  return channels;
}

/** A broadcast goes from mono to stereo and back, and a damaged packet may seem to. The first channel fills in. */
export const withChannelCount = (channels: Float32Array[], count: number): Float32Array[] =>
  channels.length === count ? channels : Array.from({ length: count }, (_, index) => channels[index] ?? channels[0]);
