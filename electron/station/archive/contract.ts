import { z } from "zod";
import { tidyCall } from "../../../core/logbook/check-contact.ts";
import type { Term } from "../../../core/search/understand.ts";
import type { PictureImportReport } from "../../store/archive/import-picture.ts";
import { type PictureChoices, pictureFilter } from "../../store/archive/picture-filter.ts";
import type { RebuildReport } from "../../store/archive/rebuild-index.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { Download } from "../../store/transfers.ts";
import { type Contract, call, state } from "../api/contract.ts";
import { pictureId, uploadId } from "../api/schemas.ts";

const ids = z.array(pictureId);
const tag = z.string().trim().toLowerCase().min(1).max(40, "A tag has at most 40 characters.");

const changes = z
  .object({
    starred: z.boolean(),
    binned: z.boolean(),
    addTags: z.array(tag).max(50),
    removeTag: z.string(),
    timeMs: z.int().min(Date.UTC(1900, 0)).max(Date.UTC(2200, 0)),
    notes: z.string().max(10_000, "A note has at most 10,000 characters."),
    callsign: z
      .string()
      .overwrite(tidyCall)
      .regex(/^[A-Z\d/]{0,20}$/, "A callsign has letters, digits and strokes."),
  })
  .partial();

const known = z.object({ timeMs: z.int().min(0).max(Date.UTC(2200, 0)), modeId: z.string().max(20) }).partial();

export type ArchiveChanges = z.output<typeof changes>;

export const archiveContract = {
  calls: {
    find: call(z.object({ filter: pictureFilter, offset: z.int().min(0), limit: z.int().min(1).max(500) })).returns<{
      total: number;
      pictures: StoredPicture[];
    }>(),
    findIds: call(z.object({ filter: pictureFilter, offset: z.int().min(0), limit: z.int().min(1) })).returns<
      string[]
    >(),
    /** How the Archive and the Log read a search. */
    understand: call(z.string().max(500)).returns<Term[]>(),
    choices: call().returns<PictureChoices>(),
    change: call(z.object({ ids, changes })).returns(),
    emptyBin: call().returns(),
    /** Like every long call, it gives undefined when it is cancelled. */
    exportPictures: call(z.union([ids, pictureFilter])).returns<
      { download: Download; missing: number; unreadable: string[] } | undefined
    >(),
    /** `known` is what the program that saved the picture recorded elsewhere. */
    importPicture: call(
      z.object({ uploadId, modifiedMs: z.number(), known: known.optional() }),
    ).returns<PictureImportReport>(),
    rebuild: call().returns<RebuildReport | undefined>(),
  },
  events: {},
  states: {
    /** Rises, at most a few times a second, when the archive has changed. */
    revision: state(0),
  },
  settings: z.object({ tileSize: z.enum(["small", "medium", "large"]).default("medium") }),
} satisfies Contract;
