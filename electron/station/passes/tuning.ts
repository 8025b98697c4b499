import type { Dials } from "../../../core/orbit/doppler.ts";
import type { PassReport } from "../../../core/orbit/pass-report.ts";
import type { Channel } from "../../../core/radio/satellite-list.ts";
import type { TuningState } from "./status.ts";

/** What a tuning tells its pass. */
export interface PassLog {
  readonly report: PassReport;
  save(): void;
  note(level: "info" | "warning", text: string): void;
}

/** Keeps a receiver on the satellite: a rig, or a dongle. Neither call throws. */
export interface Tuning {
  readonly state: TuningState;
  readonly dials: Dials | null;
  /** How far the operator has tuned from the channel's centre. */
  spotHz: number;
  follow(channel: Channel, rangeRateKmPerSecond: number, nowMs: number): Promise<void>;
  /** A dongle's own reading. A rig's signal is measured from the recording. */
  levelDb(): number | null;
  release(): Promise<void>;
}

export const RETRY_TUNING_MS = 5000;
