/**
 * A pass is recorded as bare 16-bit samples, a file for each unbroken stretch, named by its start and its rate.
 * With no header to finish, a crash costs only the last moment. The parts are joined into one FLAC file afterwards.
 */

import { createWriteStream, mkdirSync, type WriteStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { toSixteenBits } from "../../../core/dsp/sixteen-bit.ts";
import { expecting } from "../../../core/fault.ts";

export const LONGEST_RECORDING_MS = 45 * 60_000;

export interface RecordingPart {
  path: string;
  startMs: number;
  sampleRateHz: number;
}

export const recordingPaths = (stationFolder: string, reportId: string) => ({
  parts: join(stationFolder, "passes", `${reportId}.parts`),
  flac: join(stationFolder, "passes", `${reportId}.flac`),
});

export async function listParts(folder: string): Promise<RecordingPart[]> {
  const names = (await readdir(folder).catch(expecting(["ENOENT", "ENOTDIR"]))) ?? [];
  return names
    .map((name) => /^(\d+)-(\d+)\.pcm$/.exec(name))
    .filter((match) => match !== null)
    .map(([name, startMs, rate]) => ({
      path: join(folder, name),
      startMs: Number(startMs),
      sampleRateHz: Number(rate),
    }))
    .sort((a, b) => a.startMs - b.startMs);
}

export class PartWriter {
  private open: { stream: WriteStream; sampleRateHz: number; nextPosition: number } | null = null;
  private closing: Promise<unknown> = Promise.resolve();
  private failed = false;

  constructor(
    private readonly folder: string,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** `position` is the first sample's place in its stream: a jump starts a new part. */
  write(samples: Float32Array, sampleRateHz: number, position: number, nowMs: number): void {
    if (this.failed) return;
    try {
      if (this.open?.nextPosition !== position || this.open.sampleRateHz !== sampleRateHz) {
        void this.close();
        mkdirSync(this.folder, { recursive: true });
        const name = `${Math.round(nowMs - (1000 * samples.length) / sampleRateHz)}-${Math.round(sampleRateHz)}.pcm`;
        const stream = createWriteStream(join(this.folder, name), { flags: "a" }).on("error", (error) =>
          this.fail(error),
        );
        this.open = { stream, sampleRateHz, nextPosition: position };
      }
      this.open.stream.write(new Uint8Array(toSixteenBits(samples).buffer));
      this.open.nextPosition += samples.length;
    } catch (error) {
      this.fail(error);
    }
  }

  async close(): Promise<void> {
    const stream = this.open?.stream;
    this.open = null;
    if (stream) this.closing = Promise.all([this.closing, new Promise((ended) => stream.end(ended))]);
    await this.closing;
  }

  private fail(error: unknown): void {
    this.failed = true;
    this.onFault(error);
  }
}
