import { z } from "zod";

/** What the operator has set for one picture. */
export const adjustments = z.object({
  /** As a share of the line. */
  phase: z.number().min(-0.5).max(0.5).default(0),
  slantPpm: z.number().min(-5000).max(5000).default(0),
  catalogNumber: z.int().positive().nullable().default(null),
  /** When the first line was scanned; null until it is known. */
  firstLineMs: z.number().min(0).max(8e12).nullable().default(null),
  nudgeSeconds: z.number().min(-120).max(120).default(0),
  yawDeg: z.number().min(-10).max(10).default(0),
  /** Where the operator has laid it on the map, in place of an orbit. */
  placed: z
    .object({
      latitudeDeg: z.number().min(-80).max(80),
      longitudeDeg: z.number().min(-180).max(180),
      northbound: z.boolean(),
    })
    .nullable()
    .default(null),
});
export type Adjustments = z.output<typeof adjustments>;

/** Kept in a received picture's details, as `extra.weather`. */
export const weatherDetails = adjustments.extend({
  linesPerMinute: z.number().positive(),
  channels: z.array(z.int()).min(1),
  /** Whether the channels, as received, lie beside the picture. */
  hasChannels: z.boolean(),
  lostShare: z.number().nullable().default(null),
  onboardSeconds: z.number().nullable().default(null),
  impairments: z.array(z.object({ kind: z.string(), finding: z.string(), remedy: z.string() })).default([]),
});
export type WeatherDetails = z.output<typeof weatherDetails>;
