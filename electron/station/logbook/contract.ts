import { z } from "zod";
import type { Awards, Standing } from "../../../core/logbook/awards.ts";
import { QSL } from "../../../core/logbook/confirmations.ts";
import type { Contact, ImportReport, PastImport } from "../../../core/logbook/contact.ts";
import { contactQuery as query } from "../../../core/logbook/contact-query.ts";
import type { Entity, Place } from "../../../core/logbook/dxcc/country-file.ts";
import { type Fields, MAX_FIELD_CHARACTERS } from "../../../core/logbook/fields.ts";
import type { ExportReport } from "../../store/log/export-log.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { Download } from "../../store/transfers.ts";
import { type Contract, call, event, state } from "../api/contract.ts";
import { pictureId, uploadId } from "../api/schemas.ts";

const text = z.string().max(500);
const id = z.int();
const ids = z.array(id);
const fields = z.record(z.string().max(200), z.string().max(MAX_FIELD_CHARACTERS));
const pictureIds = z.array(pictureId).max(500);

/** What is known of a callsign as it is typed. */
export interface CallInsight {
  place: Place | null;
  /** `exact` is true when the path ends at their locator and not at the middle of their entity. */
  path: { distanceKm: number; bearingDeg: number; exact: boolean } | null;
  /** By the award rules in force. */
  entityStanding: Standing;
  slotStanding: Standing;
  earlierCount: number;
  /** The latest few, newest first. */
  earlier: Contact[];
  earlierPictures: StoredPicture[];
}

export type LogExport = ExportReport & { download: Download };

export interface BackupEntry {
  name: string;
  timeMs: number;
  reason: "daily" | "upgrade" | "manual";
  bytes: number;
}

export interface LogStatus {
  /** Rises whenever the log changes, here or from the command line. */
  revision: number;
  /** Why the log cannot be used. The rest of the station runs on. */
  fault: { finding: string; backup: BackupEntry | null } | null;
}

export const logbookContract = {
  calls: {
    find: call(z.object({ query, offset: z.int().min(0), limit: z.int().min(1).max(500) })).returns<{
      total: number;
      contacts: Contact[];
    }>(),
    findIds: call(z.object({ query, offset: z.int().min(0), limit: z.int().min(1) })).returns<number[]>(),
    choices: call().returns<{ bands: string[]; modes: string[]; satellites: string[]; binned: number }>(),
    contact: call(id).returns<{ contact: Contact; pictures: StoredPicture[] } | null>(),
    /** Time, frequency, band, satellite and own station, as they are now. */
    circumstances: call().returns<Fields>(),
    insight: call(
      z.object({ call: text, locator: text, band: text, satellite: text.nullable() }),
    ).returns<CallInsight>(),
    /** Resolves once the contact is on disk. */
    add: call(z.object({ fields, pictureIds })).returns<Contact>(),
    /** An empty value removes its field. */
    change: call(z.object({ id, changes: fields })).returns(),
    link: call(z.object({ id, pictureIds, linked: z.boolean() })).returns(),
    markQsl: call(z.object({ ids, bit: z.literal(Object.values(QSL)), on: z.boolean() })).returns(),
    setBinned: call(z.object({ ids, binned: z.boolean() })).returns(),
    emptyBin: call().returns<number>(),
    contactsOfPicture: call(pictureId).returns<Contact[]>(),

    /** Like every long call, it gives undefined when it is cancelled. */
    importFile: call(
      z.object({
        uploadId,
        preview: z.boolean(),
        encoding: text.optional(),
        dateOrder: z.enum(["dmy", "mdy"]).optional(),
      }),
    ).returns<ImportReport | undefined>(),
    imports: call().returns<PastImport[]>(),
    undoImport: call(id).returns<{ binned: number; reverted: number } | undefined>(),
    exportFile: call(z.object({ query, format: z.enum(["adi", "adx", "csv"]), lotw: z.boolean() })).returns<
      LogExport | undefined
    >(),

    awards: call().returns<Awards>(),
    wall: call().returns<{ entity: number; picture: StoredPicture }[]>(),
    /** The callsigns of received pictures from the places that the query names. */
    heardCalls: call(query).returns<string[]>(),
    claim: call(query).returns<Contact[]>(),
    entities: call().returns<Entity[]>(),
    countryFile: call().returns<{ date: string; own: boolean; licence: string }>(),
    /** Null goes back to the shipped file. Gives how many contacts changed entity. */
    replaceCountryFile: call(uploadId.nullable()).returns<number | undefined>(),

    backups: call().returns<{ folder: string; log: BackupEntry[]; restoreStaged: boolean }>(),
    backUpNow: call().returns(),
    /** Null starts an empty log. Gives where the former file was set aside. */
    restoreLog: call(text.nullable()).returns<string>(),
    saveStation: call().returns<Download | undefined>(),
    /** Null withdraws it. Guarded, because a station's settings can key the transmitter. */
    stageRestore: call(uploadId.nullable(), { transmits: true }).returns(),
  },
  events: { logged: event<Contact>() },
  states: { status: state<LogStatus>({ revision: 0, fault: null }) },
  settings: z.object({
    awardsAllModes: z.boolean().default(false),
    awardsCountEqsl: z.boolean().default(false),
    forward: z.enum(["off", "wsjtx", "n1mm"]).default("off"),
    forwardHost: z
      .string()
      .trim()
      .regex(/^[\w.:-]{1,253}$/, "Give the other logger's computer as a name or an address, such as 127.0.0.1.")
      .default("127.0.0.1"),
    /** Null for the protocol's usual port. */
    forwardPort: z.int().min(1).max(65_535).nullable().default(null),
  }),
} satisfies Contract;
