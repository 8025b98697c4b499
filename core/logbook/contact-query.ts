import { z } from "zod";
import { CONTACT_SORTS, QSL_FILTERS } from "./contact.ts";

const text = z.string().max(500);

/** Every condition that is given must hold. */
export const contactQuery = z
  .object({
    /** A search, as `understand` reads it. */
    text,
    /** Finds its portable forms too. */
    call: text,
    fromMs: z.number(),
    /** Exclusive. */
    untilMs: z.number(),
    band: text,
    mode: text,
    /** A name, true for any satellite, false for none. */
    satellite: z.union([text, z.boolean()]),
    /** A number, or every entity that is on the list now or has been deleted from it. */
    entity: z.union([z.int(), z.enum(["current", "deleted"])]),
    continent: text,
    cqZone: z.int(),
    square: text,
    /** Only contacts that have one. */
    having: z.enum(["continent", "cqZone", "square"]),
    qsl: z.enum(QSL_FILTERS),
    /** Whether an eQSL counts for "confirmed" and "unconfirmed". */
    countEqsl: z.boolean(),
    /** Leaves out listener's reports. */
    twoWay: z.boolean(),
    importId: z.int(),
    binned: z.boolean(),
    sort: z.enum(CONTACT_SORTS),
    ascending: z.boolean(),
  })
  .partial();

export type ContactQuery = z.output<typeof contactQuery>;
export type ContactFilter = Omit<ContactQuery, "sort" | "ascending">;
