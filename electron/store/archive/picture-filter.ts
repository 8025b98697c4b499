import { z } from "zod";

const text = z.string().max(500);

/** Every condition that is given must hold. */
export const pictureFilter = z
  .object({
    /** A search, as `understand` reads it. */
    text,
    fromMs: z.number(),
    /** Exclusive. */
    untilMs: z.number(),
    kind: text,
    modeId: text,
    band: text,
    /** Finds its portable forms too. */
    call: text,
    satellite: text,
    /** The least signal-to-noise ratio. */
    snrDb: z.number(),
    complete: z.boolean(),
    starred: z.boolean(),
    tag: text,
    /** Exactly these callsigns. */
    calls: z.array(text).max(50_000),
    /** A new rendering waits. */
    proposed: z.boolean(),
    binned: z.boolean(),
    oldestFirst: z.boolean(),
  })
  .partial();

export type PictureFilter = z.output<typeof pictureFilter>;

export interface PictureChoices {
  modes: { id: string; name: string }[];
  bands: string[];
  satellites: string[];
  tags: string[];
  binned: number;
  /** How many outside the bin have a new rendering that waits. */
  proposed: number;
}
