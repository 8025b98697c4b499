import { z } from "zod";
import { rotorConfigSchema } from "../../../core/orbit/rotor/config.ts";
import { rigConfigSchema } from "../../../core/radio/rig-config.ts";
import { MOST_SATELLITES, STARTING_SATELLITES, satelliteSchema } from "../../../core/radio/satellite-list.ts";

export const catalogNumber = z.int().min(1);
export const channelId = z.string().min(1).max(40);
export const priority = z.int().min(1).max(9);

export const armRule = z.object({ catalogNumber, channelId, minPeakDeg: z.number().min(0).max(90), priority });
export const passChoice = z.object({ catalogNumber, peakMs: z.number(), armed: z.boolean(), channelId, priority });
export const alarm = z.object({ catalogNumber, peakMs: z.number().optional(), on: z.boolean() });

export const passesSettings = z.object({
  /** Both set, they are used in place of the operator's locator. */
  latitudeDeg: z.number().min(-90).max(90).nullable().default(null),
  longitudeDeg: z.number().min(-180).max(180).nullable().default(null),
  altitudeM: z.number().min(-500).max(9000).default(0),
  minElevationDeg: z.number().min(0).max(80).default(0),

  satellites: z
    .array(satelliteSchema)
    .max(MOST_SATELLITES, `The list holds ${MOST_SATELLITES} satellites at most.`)
    .default(STARTING_SATELLITES),
  /** The edition of the supplied list whose satellites have been offered. */
  listEdition: z.int().min(0).default(0),
  rules: z.array(armRule).default([]),
  choices: z.array(passChoice).default([]),
  alarms: z.array(alarm).default([]),
  /** How long before the rise. */
  alarmMinutes: z.int().min(0).max(120).default(5),

  autoUpdate: z.boolean().default(false),
  /** A club can point its stations at a cache of its own. */
  elementsUrl: z.url({ protocol: /^https?$/ }).default("https://celestrak.org/NORAD/elements/gp.php"),

  tuneUplink: z.boolean().default(true),
  /** A second radio for the downlink. The station's own radio is the one that PTT keys, so it keeps the uplink. */
  receiver: rigConfigSchema.prefault({ port: 4534 }),
  rotor: rotorConfigSchema.prefault({}),
  keptRecordings: z.int().min(1).max(1000).default(50),
  /** What the sound card and the radios add to an echo. Null until calibrated. */
  stationDelayMs: z.number().min(-500).max(2000).nullable().default(null),
});

export type PassesSettings = z.output<typeof passesSettings>;
