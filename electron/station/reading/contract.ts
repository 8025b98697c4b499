import { z } from "zod";
import { tidyCall } from "../../../core/logbook/check-contact.ts";
import { normalizeLocator } from "../../../core/orbit/locator.ts";
import type { Series } from "../../store/archive/series.ts";
import { type Contract, call, state } from "../api/contract.ts";
import { pictureId } from "../api/schemas.ts";

const callsign = z
  .string()
  .overwrite((text) => tidyCall(text).replace(/\s/g, ""))
  .regex(/^(?=.*[A-Z])(?=.*\d)[A-Z\d/]{3,20}$/, "A callsign has letters and a digit, and perhaps a stroke.");

/** Null says that the picture has none. */
const corrections = z
  .object({
    from: callsign.nullable(),
    to: callsign.nullable(),
    report: z
      .string()
      .overwrite((text) => text.normalize("NFKC").replace(/[\s/-]/g, ""))
      .regex(/^[1-5][1-9]{1,2}$/, "A report has two or three digits, such as 595.")
      .nullable(),
    locator: z
      .string()
      .overwrite((text) => normalizeLocator(text.normalize("NFKC").replace(/\s/g, "")) ?? text)
      .regex(/^[A-R]{2}\d\d([a-x]{2}(\d\d)?)?$/, "A locator has 4, 6 or 8 characters, such as JN58 or JN58td.")
      .nullable(),
  })
  .partial();

const watched = z
  .string()
  .overwrite(tidyCall)
  .regex(/^[A-Z\d/]{1,20}\*?$/, "Give callsigns, or beginnings with a star, such as VK*.");

export const readingContract = {
  calls: {
    /** A corrected sender becomes the picture's callsign too. */
    correct: call(z.object({ id: pictureId, corrections })).returns(),
    /** Resolves once the picture has been read as it stands, whatever the settings. It goes ahead of all others. */
    read: call(pictureId).returns(),
    /** The ISS's events, the latest first. */
    series: call().returns<Series[]>(),
  },
  events: {},
  states: {
    /** The pictures that are being read, or are next. The archive's old ones are not listed. */
    underWay: state<string[]>([]),
    /** How many of the archive's pictures wait to be read in the background. Null until it has been looked at. */
    unread: state<number | null>(null),
  },
  settings: z.object({
    readNew: z.boolean().default(true),
    readOld: z.boolean().default(true),
    alertWhenCalled: z.boolean().default(true),
    alertOnNew: z.enum(["off", "entity", "band"]).default("band"),
    /** What an entity must have been, to be new no longer. */
    newUntil: z.enum(["heard", "worked", "confirmed"]).default("worked"),
    watchList: z.array(watched).max(500).default([]),
  }),
} satisfies Contract;
