import { type Coding, PLAIN } from "../store/line-coding.ts";
import type { Triple } from "./channels.ts";

export const COLOURS = ["red", "green", "blue"] as const;
export type Colour = (typeof COLOURS)[number];

export const WHEEL_ORDERS = { rgb: ["red", "green", "blue"], rbg: ["red", "blue", "green"] } as const;

export interface PhaseSettings {
  order: keyof typeof WHEEL_ORDERS;
  /** The first field's colour, or "flag" to take it from a line that is white in green fields only. */
  phase: Colour | "flag";
  /** Which line of the field is the flag, from 0. */
  flagLine: number;
  /** Notice a dropped field from the picture itself. */
  follow: boolean;
}

export const WHEEL_METHODS = ["two-field", "four-field", "motion"] as const;
export type WheelMethod = (typeof WHEEL_METHODS)[number];

export interface WheelSettings extends PhaseSettings {
  method: WheelMethod;
  /** The gain of each channel. */
  balance: Triple;
  /** How the delayed fields are stored. */
  coding: Coding;
}

export const DEFAULT_WHEEL: WheelSettings = {
  order: "rgb",
  phase: "flag",
  flagLine: 0,
  follow: true,
  method: "motion",
  balance: [1, 1, 1],
  coding: PLAIN,
};
