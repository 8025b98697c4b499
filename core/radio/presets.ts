import { z } from "zod";
import { HIGHEST_HZ } from "./frequency.ts";
import { RIG_MODES } from "./rig-mode.ts";

export const MOST_PRESETS = 24;
export const LONGEST_PRESET_NAME = 24;

/** A frequency that the operator keeps. Without a mode, tuning to it leaves the radio's. */
export const presetSchema = z.object({
  hz: z.number().min(1000).max(HIGHEST_HZ),
  mode: z.enum(RIG_MODES).nullable().default(null),
  name: z.string().trim().max(LONGEST_PRESET_NAME).default(""),
});
export type Preset = z.output<typeof presetSchema>;
