/** An outgoing picture as its recipe, so that macros are filled in at the moment it is sent. */
import { z } from "zod";
import { findMode } from "../sstv/modes.ts";
import { FITS } from "../sstv/transmit/framing.ts";
import { documentId, LONGEST_NAME, LONGEST_TEXT, layer, MOST_LAYERS } from "./template.ts";

export const MOST_STEPS = 20;
export const MOST_REPEATS = 20;
export const LONGEST_PAUSE_SECONDS = 3600;

const signedUnit = z.number().min(-1).max(1).default(0);

export const source = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("pattern"), id: documentId }),
  /** One of the pictures that the station keeps for sending. */
  z.object({ kind: z.literal("stock"), id: documentId }),
  z.object({ kind: z.literal("keyboard"), text: z.string().max(LONGEST_TEXT), layout: z.enum(["7x5", "3x2"]) }),
]);

export const adjustments = z.object({
  fit: z.enum(FITS).default("crop"),
  zoom: z.number().min(1).max(8).default(1),
  /** Which part of an overhanging picture shows: −1 its left or top, 1 its right or bottom. */
  panX: signedUnit,
  panY: signedUnit,
  quarterTurns: z.int().min(0).max(3).default(0),
  mirror: z.boolean().default(false),
  invert: z.boolean().default(false),
  brightness: signedUnit,
  contrast: signedUnit,
  greyBar: z.boolean().default(false),
});

export const composition = z.object({
  modeId: z.string().refine(findMode, "There is no such mode."),
  source,
  adjustments,
  /** A template's, and the line written over them. */
  layers: z.array(layer).max(MOST_LAYERS + 1),
});

export const stepTiming = z.object({
  repeats: z.int().min(1).max(MOST_REPEATS),
  /** After each sending of the step. */
  pauseSeconds: z.number().min(0).max(LONGEST_PAUSE_SECONDS),
});

/** The old tape loop: pictures in order, with repeats and pauses. */
export const programme = z.object({
  id: documentId,
  name: z.string().trim().min(1).max(LONGEST_NAME),
  steps: z.array(stepTiming.extend({ id: documentId, composition })).max(MOST_STEPS),
  /** How many times the whole list is played. */
  rounds: z.int().min(1).max(MOST_REPEATS),
});

export type Source = z.output<typeof source>;
export type Adjustments = z.output<typeof adjustments>;
export type Composition = z.output<typeof composition>;
export type StepTiming = z.output<typeof stepTiming>;
export type Programme = z.output<typeof programme>;
