import { z } from "zod";
import { READ_FIELDS, type Reading } from "../../core/reading/reading.ts";
import type { RowRange, SignalReport } from "../../core/sstv/receive/reception.ts";

const optionalText = z.string().nullable().default(null);
const optionalNumber = z.number().nullable().catch(null);

const report = z.object({
  rsv: z.string(),
  summary: z.string(),
  impairments: z.array(z.object({ kind: z.string(), finding: z.string(), remedy: z.string() })),
}) as z.ZodType<SignalReport, SignalReport>;
const rowRange: z.ZodType<RowRange, RowRange> = z.object({ first: z.number(), end: z.number() });
const area = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });
const reading: z.ZodType<Reading> = z.object({
  from: optionalText,
  to: optionalText,
  report: optionalText,
  locator: optionalText,
  cq: z.boolean(),
  text: z.string(),
  calls: z.array(z.string()),
  series: z.object({ number: z.int(), of: z.int() }).nullable(),
  areas: z.partialRecord(z.enum(READ_FIELDS), area),
  corrected: z.array(z.enum(READ_FIELDS)),
});

/** All that is known of a picture. It is embedded in the PNG, so the index can be rebuilt from the files. */
export const pictureDetails = z.object({
  id: z.string().regex(/^[a-z0-9-]{1,64}$/),
  kind: z.enum(["sstv", "weather", "sent", "converted", "imported"]),
  /** `radio` is live reception. `simulated` pictures last until the station stops, and never enter the archive. */
  source: z.enum(["radio", "file", "simulated", "station"]),
  /** The recording's file name, for a picture from a file. */
  sourceName: optionalText,
  /** When the picture began, UTC. */
  timeMs: z.number().min(-8e12).max(2e14).overwrite(Math.round),
  modeId: optionalText,
  /** What to call the picture's mode or format on screen, such as "Martin 1". */
  modeName: z.string(),
  width: z.int(),
  height: z.int(),
  /** Width over height on screen; null for square pixels. */
  aspect: optionalNumber,
  complete: z.boolean().default(true),
  callsign: optionalText,
  frequencyHz: optionalNumber,
  rigMode: optionalText,
  satellite: optionalText,
  elevationDeg: optionalNumber,
  snrDb: optionalNumber,
  offsetHz: optionalNumber,
  clockPpm: optionalNumber,
  report: report.nullable().default(null),
  lostRows: z.array(rowRange).default([]),
  /** For SSTV: how the picture was made from its audio. A restored one keeps the quick one beside it. */
  rendering: z.enum(["quick", "restored", "stacked"]).nullable().default(null),
  /** Which restoration made it. Read it with `restorationOf`, since the first left none. */
  restoration: optionalText,
  trim: z.object({ slantPpm: z.number(), phaseMs: z.number() }).nullable().default(null),
  stackedFrom: z.array(z.string()).default([]),
  /** Base64; finds other receptions of the same picture. */
  fingerprint: optionalText,
  /** What is written in it. Null until it has been read. */
  reading: reading.nullable().catch(null),
  /** The `revision` that was read. */
  readRevision: optionalNumber,
  starred: z.boolean().default(false),
  tags: z.array(z.string()).default([]),
  notes: z.string().default(""),
  /** When it went into the bin. */
  binnedMs: optionalNumber,
  /** Rises whenever the pixels change. */
  revision: z.int().default(1),
  /** Whatever else its maker wants kept, as JSON. */
  extra: z.record(z.string(), z.unknown()).default({}),
});

export type PictureDetails = z.output<typeof pictureDetails>;

export type NewPicture = Pick<PictureDetails, "kind" | "source" | "timeMs" | "modeName"> & PictureChanges;

export type PictureChanges = Partial<Omit<PictureDetails, "id" | "width" | "height" | "revision">>;

export interface StoredPicture extends PictureDetails {
  /** Relative to the station's folder, with forward slashes. */
  file: string;
  /** Whether it can be decoded again. */
  hasAudio: boolean;
  /** Whether a new rendering waits for the operator. */
  hasProposal: boolean;
}
