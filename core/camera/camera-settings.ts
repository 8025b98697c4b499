import { type Coding, PLAIN } from "../converter/store/line-coding.ts";
import type { Dither, Key } from "./effects.ts";
import type { Region } from "./subframe.ts";

/** How the sensor is read into the ring, and what sets off a burst. */
export interface CaptureSettings {
  /** The number kept with each frame. */
  camera: number;
  colour: boolean;
  /** Null for the whole sensor. */
  subframe: Region | null;
  /** The subframe follows whatever moves. */
  follow: boolean;
  binning: number;
  coding: Coding;
  framesBefore: number;
  framesAfter: number;
  /** A burst this often; 0 for never. */
  timerSeconds: number;
  /** A burst when this share of the watched region moves; 0 for never. */
  motionShare: number;
  /** Null for the whole sensor. */
  motionRegion: Region | null;
}

/** How a frame becomes the picture that is sent. */
export interface LookSettings {
  autoLevel: boolean;
  key: Key | null;
  /** Levels left in each channel; 0 leaves them all. */
  posterise: number;
  dither: Dither;
}

export const DEFAULT_CAPTURE: CaptureSettings = {
  camera: 1,
  colour: true,
  subframe: null,
  follow: false,
  binning: 1,
  coding: PLAIN,
  framesBefore: 15,
  framesAfter: 15,
  timerSeconds: 0,
  motionShare: 0,
  motionRegion: null,
};

export const DEFAULT_LOOK: LookSettings = { autoLevel: true, key: null, posterise: 0, dither: "none" };

export const FRAME_SHARES = { quarter: 0.25, half: 0.5, "three-quarter": 0.75, full: 1 } as const;
export type FrameShare = keyof typeof FRAME_SHARES;

/** W9NTP's ways of sending colour in 8-second frames. The subcarrier's reference is continuous, or a burst each line. */
export const COLOUR_SYSTEMS = ["none", "sequence", "subcarrier", "subcarrier-burst"] as const;
export type ColourSystem = (typeof COLOUR_SYSTEMS)[number];

/** All that decides what is sent for a frame. */
export interface Framing {
  modeId: string;
  colour: ColourSystem;
  share: FrameShare;
  look: LookSettings;
  /** The pattern that the keyer shows through. */
  backgroundId: string;
}

export const DEFAULT_FRAMING: Framing = {
  modeId: "robot-36",
  colour: "none",
  share: "full",
  look: DEFAULT_LOOK,
  backgroundId: "grey-8",
};
