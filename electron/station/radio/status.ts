import type { Picture } from "../../../core/picture.ts";
import type { Objection } from "../../../core/radio/objections.ts";
import type { RigMode } from "../../../core/radio/rig-mode.ts";
import type { PictureSpan } from "../../../core/sstv/transmit/transmission.ts";
import type { RigIdentity } from "../../../drivers/rig/rig.ts";
import type { Phase } from "./transmitter/over.ts";

/** Frequencies are those on the air, and null while unknown. */
export interface RigStatus {
  /** Whether any rig control is set up. Without it, the frequency is the one that the operator typed. */
  controlled: boolean;
  hz: number | null;
  mode: RigMode | null;
  /** Set only when it differs from `hz`. */
  transmitHz: number | null;
  transverter: string | null;
  /** Known once the radio has answered. */
  identity: RigIdentity | null;
  problem: string | null;
  pttProblem: string | null;
}

export const NO_RIG: RigStatus = {
  controlled: false,
  hz: null,
  mode: null,
  transmitHz: null,
  transverter: null,
  identity: null,
  problem: null,
  pttProblem: null,
};

export interface TransmissionStatus {
  /** `pausing` is a programme's long pause, spent unkeyed. */
  phase: Phase | "pausing";
  label: string;
  /** Along the timeline that `seconds` and `pictures` describe. */
  elapsedSeconds: number;
  seconds: number;
  pictures: PictureSpan[];
  /** A warning that the operator must answer before anything is keyed. */
  question: string | null;
  /** The same, with its remedy. */
  objection: Objection | null;
  /** Why PTT could not be released, while `stuck`. */
  trouble: string | null;
}

export const NOT_TRANSMITTING: TransmissionStatus = {
  phase: "idle",
  label: "",
  elapsedSeconds: 0,
  seconds: 0,
  pictures: [],
  question: null,
  objection: null,
  trouble: null,
};

/** What the beacon and the repeater are doing or waiting for, in words. Null when switched off. */
export interface StandingStatus {
  beacon: string | null;
  repeater: string | null;
}

export interface ModePicture {
  modeId: string;
  picture: Picture;
}

export type Ending = "sent" | "stopped";

export interface TestResult {
  passed: boolean;
  text: string;
}
