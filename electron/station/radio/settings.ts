import { z } from "zod";
import { REGIONS } from "../../../core/radio/amateur-bands.ts";
import { MOST_PRESETS, presetSchema } from "../../../core/radio/presets.ts";
import { pttConfigSchema, rigConfigSchema } from "../../../core/radio/rig-config.ts";
import { transverterSchema } from "../../../core/radio/transverter.ts";
import { audioChoice } from "../api/schemas.ts";

export const radioSettings = z.object({
  rig: rigConfigSchema.prefault({}),
  ptt: pttConfigSchema.prefault({}),
  /** From key to the first sound, for relays and amplifiers. */
  leadMs: z.int().min(0).max(2000).default(200),
  tailMs: z.int().min(0).max(2000).default(100),
  region: z.enum(REGIONS).default("any"),
  /** The radio is wired, or set in its menu, to send the computer's audio in a voice mode too. */
  audioInVoiceModes: z.boolean().default(false),
  /** The operator's own, beside the calling frequencies. */
  presets: z.array(presetSchema).max(MOST_PRESETS).default([]),
  transverters: z.array(transverterSchema).max(12).default([]),

  output: audioChoice.default({ deviceName: null, channel: "both" }),
  levelDb: z.number().min(-40).max(0).default(-6),
  /** Positive when the sound card plays fast. */
  clockPpm: z.number().min(-5000).max(5000).default(0),
  voxLeadIn: z.boolean().default(false),
  fskId: z.boolean().default(true),
  morseId: z.boolean().default(false),
  morseWordsPerMinute: z.int().min(5).max(40).default(20),
  listenWhileSending: z.boolean().default(false),

  beacon: z.boolean().default(false),
  beaconMinutes: z.int().min(1).max(1440).default(15),
  repeater: z.boolean().default(false),
  dutyLimitPercent: z.int().min(5).max(75).default(25),
  /** Where the beacon or repeater was switched on. They transmit nowhere else. */
  standingHz: z.number().positive().nullable().default(null),
});

export type RadioSettings = z.output<typeof radioSettings>;

/** With VOX, a chosen sound card is the only sign of one. */
export const hasRadio = ({ rig, ptt, output }: RadioSettings): boolean =>
  rig.kind !== "none" || ptt.method !== "vox" || output.deviceName !== null;
