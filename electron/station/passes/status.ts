/** What the studio is shown of passes. */
import type { Dials } from "../../../core/orbit/doppler.ts";
import type { Place } from "../../../core/orbit/earth.ts";
import type { Elements } from "../../../core/orbit/elements/elements.ts";
import type { Direction, Look } from "../../../core/orbit/observer.ts";
import type { PassReport } from "../../../core/orbit/pass-report.ts";
import type { Pass } from "../../../core/orbit/passes.ts";
import type { ScheduledPass } from "../../../core/orbit/schedule.ts";
import type { StoredPicture } from "../../store/picture-details.ts";

/** The week ahead. */
export interface Outlook {
  /** Null until the station's position is set. */
  place: Place | null;
  /** For each satellite in the list that has any. */
  elements: Elements[];
  passes: ScheduledPass[];
  /** False until the first prediction is in. */
  ready: boolean;
}

/** Directions are true ones, with the offsets taken out. */
export interface RotorStatus {
  name: string;
  activity: "idle" | "moving" | "waiting" | "tracking";
  position: Direction | null;
  /** The position is the last one heard, and the rotor may no longer be there. */
  stale: boolean;
  goal: Direction | null;
  /** Why the last exchange failed. */
  fault: string | null;
  /** Why it was stopped. It stands until the next order. */
  alarm: string | null;
}

/**
 * `manual`: no rig control. `busy`: the operator has the receiver, so we wait. `yielded`: they tuned away, so we let go.
 * `astray`: the rig answers, but its dial is not where it was sent.
 */
export type TuningState = "early" | "manual" | "busy" | "tuned" | "astray" | "failed" | "yielded";

/** The pass that the station is working. */
export interface Tracking {
  reportId: string;
  satellite: string;
  channelId: string;
  pass: Pass;
  attended: boolean;
  timeMs: number;
  look: Look | null;
  receiver: "radio" | "dongle";
  tuning: TuningState;
  dials: Dials;
  spotHz: number;
  recording: boolean;
  notes: PassReport["notes"];
}

export interface RehearsalStatus extends Tracking {
  rotor: RotorStatus;
}

export interface ReportView extends PassReport {
  pictures: StoredPicture[];
}

export type ReportSummary = Pick<PassReport, "id" | "satellite" | "pass" | "outcome"> & {
  pictureCount: number;
  warnings: number;
};

export interface CurrentSatellite extends Dials {
  catalogNumber: number;
  name: string;
  /** For SAT_NAME. */
  logName: string;
  elevationDeg: number;
}

export interface Ranging {
  /** The next picture sent is heard locally, and sets the station delay. */
  calibrating: boolean;
  problem: string | null;
  echo: {
    satellite: string;
    timeMs: number;
    lines: number;
    delayMs: number;
    predictedKm: number;
  } | null;
}
