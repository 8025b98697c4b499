import { messageOf } from "../../../core/fault.ts";
import { explainWriteError } from "../../store/durable-file.ts";
import { LONGEST_RECORDING_MS, PartWriter, recordingPaths } from "../../store/passes/recording-parts.ts";
import type { StationParts } from "../feature.ts";
import type { PassRun } from "./pass-run.ts";

const NO_AUDIO_MS = 10_000;

/** Records the input for as long as it is the satellite's, and warns if there is none. */
export class PassRecorder {
  private readonly writer: PartWriter;
  private readonly untap: () => void;
  private lastBlockMs = Number.NEGATIVE_INFINITY;

  constructor(
    { folder, services, clock }: StationParts,
    private readonly run: PassRun,
  ) {
    const { parts } = recordingPaths(folder, run.report.id);
    this.writer = new PartWriter(parts, (error) =>
      run.note("warning", `Recording stopped. ${messageOf(explainWriteError(error, parts))}`),
    );
    this.untap = services.receiving.tap(({ samples, sampleRateHz, position, simulated }) => {
      if (simulated || !this.wanted(clock.now())) return;
      this.lastBlockMs = clock.now();
      this.writer.write(samples, sampleRateHz, position, this.lastBlockMs);
    });
  }

  /** Says whether it is recording. */
  check(nowMs: number): boolean {
    if (!this.wanted(nowMs)) return false;
    const sinceMs = Math.max(this.lastBlockMs, this.run.report.heard.at(-1)?.fromMs ?? nowMs);
    if (nowMs - sinceMs > NO_AUDIO_MS)
      this.run.note("warning", "No audio came in. Choose the radio's sound card as the input in Settings.");
    return nowMs - this.lastBlockMs < NO_AUDIO_MS;
  }

  close(): Promise<void> {
    this.untap();
    return this.writer.close();
  }

  private wanted(nowMs: number): boolean {
    const { heard, channel } = this.run.report;
    return this.run.hearing && channel.signal !== "lrpt" && nowMs - heard[0].fromMs < LONGEST_RECORDING_MS;
  }
}
