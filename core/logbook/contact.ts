/** What the log hands out and is asked. Everything here is plain JSON. */
import type { ContactPlace } from "./dxcc/contact-place.ts";
import type { Fields } from "./fields.ts";

export interface Contact extends ContactPlace {
  id: number;
  fields: Fields;
  startedMs: number;
  /** Lower case, or "". */
  band: string;
  entityName: string;
  /** Bits of `QSL`. */
  qsl: number;
  pictureIds: string[];
  binned: boolean;
}

export const QSL_FILTERS = ["confirmed", "unconfirmed", "card", "lotw", "eqsl", "card-unsent", "lotw-unsent"] as const;
export const CONTACT_SORTS = ["time", "call", "band", "mode", "entity", "name"] as const;

export type QslFilter = (typeof QSL_FILTERS)[number];
export type ContactSort = (typeof CONTACT_SORTS)[number];

/** Something to say about one record of an imported file. */
export interface RecordNote {
  line: number;
  call: string;
  cause: string;
}

/** `records` is always `imported + duplicates + rejected`. */
export interface ImportCounts {
  records: number;
  imported: number;
  duplicates: number;
  rejected: number;
  /** Duplicates that brought a confirmation or a missing field. */
  updated: number;
  /** Duplicates that brought a confirmation. */
  confirmed: number;
}

export interface ImportReport extends ImportCounts {
  /** Null for a preview, and when nothing changed. */
  importId: number | null;
  format: string;
  encoding: string;
  encodingGuessed: boolean;
  /** The program that wrote the file, or "". */
  program: string;
  rejections: RecordNote[];
  /** Records that were taken after a repair. */
  repairs: RecordNote[];
  /** A few of the new contacts, those with accented or non-Latin text first. */
  samples: Fields[];
}

export interface PastImport extends ImportCounts {
  id: number;
  file: string;
  timeMs: number;
  undone: boolean;
}

/** W1AW for KH6/W1AW/P: the part that stays with the operator. */
export function homeCall(call: string): string {
  if (!call.includes("/")) return call;
  const likeness = (part: string) => (/\d[A-Z]+$/.test(part) ? 100 : 0) + part.length;
  return call.split("/").reduce((best, part) => (likeness(part) >= likeness(best) ? part : best));
}
