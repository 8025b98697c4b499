import { z } from "zod";
import {
  adjustments,
  composition,
  MOST_STEPS,
  type Programme,
  programme,
  source,
  stepTiming,
} from "../../../core/compose/composition.ts";
import { documentId, LONGEST_TEXT, type Template, template } from "../../../core/compose/template.ts";
import { KEPT_LINES } from "../../../core/compose/written-line.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { StockPicture } from "../../store/composer/stock.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { Download } from "../../store/transfers.ts";
import { type Contract, call, event, state } from "../api/contract.ts";
import { modeId, picture, pictureId, uploadId } from "../api/schemas.ts";
import type { Ending } from "../radio/status.ts";

const drawnStep = stepTiming
  .extend({ modeId, frames: z.array(picture).min(1).max(100) })
  .refine(({ modeId, frames }) => {
    const mode = findMode(modeId);
    return frames.every(({ width, height }) => width === mode?.width && height === mode.height);
  }, "The picture is not of its mode's size.");

const drawnProgramme = z.object({
  name: z.string().min(1).max(80),
  steps: z.array(drawnStep).min(1).max(MOST_STEPS),
  rounds: programme.shape.rounds,
});

export type DrawnProgramme = z.output<typeof drawnProgramme>;

export const composingContract = {
  calls: {
    saveTemplate: call(template).returns(),
    deleteTemplate: call(documentId).returns(),
    /** A file that holds the template and its pictures. */
    exportTemplate: call(documentId).returns<Download>(),
    /** Adds it as a new template, whatever it is called. */
    importTemplate: call(uploadId).returns<Template>(),
    saveProgramme: call(programme).returns(),
    deleteProgramme: call(documentId).returns(),
    /** Both answer with the stock picture's id. */
    stockUpload: call(uploadId).returns<string>(),
    stockFromArchive: call(pictureId).returns<string>(),
    shelve: call(z.object({ id: documentId, shelved: z.boolean() })).returns(),
    shelf: call().returns<StockPicture[]>(),
    stockPng: call(documentId).returns<Uint8Array>(),
    /** Answers when it is over. */
    send: call(drawnProgramme.extend({ to: z.string().max(32).optional() }), { transmits: true }).returns<Ending>(),
    /** Undefined if it was cancelled. */
    exportWav: call(drawnProgramme).returns<Download | undefined>(),
  },
  events: {
    shelfChanged: event(),
  },
  states: {
    templates: state<Template[]>([]),
    programmes: state<Programme[]>([]),
    /** The latest SSTV pictures received, newest first. */
    heard: state<StoredPicture[]>([]),
  },
  settings: z.object({
    /** The outgoing picture as it was left. */
    draft: z
      .object({
        modeId: composition.shape.modeId.default("scottie-2"),
        source: source.default({ kind: "pattern", id: "dusk" }),
        adjustments: adjustments.prefault({}),
        templateId: documentId.nullable().default("cq"),
        /** Written on this one picture, over the template. */
        line: z.string().max(LONGEST_TEXT).default(""),
        /** Where its middle lies down the frame; null for wherever there is room. */
        lineY: z.number().min(0).max(1).nullable().default(null),
      })
      .prefault({}),
    /** The lines last sent, newest first. */
    earlierLines: z.array(z.string().max(LONGEST_TEXT)).max(KEPT_LINES).default([]),
    replyTemplateId: documentId.default("reply"),
    replyInTheirMode: z.boolean().default(true),
    slashZeros: z.boolean().default(true),
    exportRateHz: z.int().min(8000).max(192_000).default(48_000),
  }),
} satisfies Contract;
