import type { Database } from "better-sqlite3";
import { InputError } from "../../../core/input-error.ts";
import { mergeContact, qslState } from "../../../core/logbook/confirmations.ts";
import type { ImportCounts, ImportReport, PastImport, RecordNote } from "../../../core/logbook/contact.ts";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import type { Fields } from "../../../core/logbook/fields.ts";
import type { LogEntry, OpenLog } from "../../../core/logbook/formats/read-log.ts";
import { type ContactWriter, writing } from "./contact-writer.ts";
import { confirmingBits } from "./find-contacts.ts";
import { ImportMatcher, type Match } from "./import-matcher.ts";

export interface ImportOptions {
  fileName: string;
  nowMs: number;
  /** Does all the work, reports it and keeps none of it. */
  preview: boolean;
  /** May throw to cancel. */
  onProgress(fraction: number): void;
}

type Accepted = Extract<LogEntry, { ok: true }>;

/** Beyond this many, notes are counted but not listed. */
const MOST_NOTES = 100_000;
const SAMPLES = 5;
const BATCH_CONTACTS = 500;
/** Thrown to roll the transaction back. */
const KEEP_NOTHING = Symbol();
const UNKNOWN_EQSL = "This eQSL matches no contact in the log. Import your own log first, or check its time and band.";

function takeRecords(db: Database, writer: ContactWriter, log: OpenLog, importId: number, options: ImportOptions) {
  const unwritten: Fields[] = [];
  const writeNew = () => writer.insert(unwritten.splice(0), importId);
  const matcher = new ImportMatcher(db, importId, writeNew);
  const recordMerge = db.prepare("INSERT INTO import_merges VALUES (?, ?, ?, ?)");
  const counts: ImportCounts = { records: 0, imported: 0, duplicates: 0, rejected: 0, updated: 0, confirmed: 0 };
  const rejections: RecordNote[] = [];
  const repairs: RecordNote[] = [];
  const plain: Fields[] = [];
  const accented: Fields[] = [];

  function note(list: RecordNote[], { line, fields }: LogEntry, cause: string): void {
    if (list.length < MOST_NOTES) list.push({ line, call: fields.CALL?.slice(0, 32) ?? "", cause });
  }

  function reject(entry: LogEntry, cause: string): void {
    counts.rejected++;
    note(rejections, entry, cause);
  }

  function merge(match: Match, { fields, origin }: Accepted): void {
    counts.duplicates++;
    const merged = mergeContact(match.fields, fields, origin);
    if (!merged) return;
    counts.updated++;
    if (qslState(merged) & ~qslState(match.fields) & confirmingBits(true)) counts.confirmed++;
    recordMerge.run(importId, match.id, JSON.stringify(match.fields), JSON.stringify(merged));
    writer.replace(match.id, merged);
  }

  function add(entry: Accepted): void {
    counts.imported++;
    if (unwritten.push(entry.fields) === BATCH_CONTACTS) writeNew();
    if (accented.length === SAMPLES) return;
    const { NAME = "", QTH = "", COMMENT = "" } = entry.fields;
    const samples = /[^ -~]/.test(NAME + QTH + COMMENT) ? accented : plain;
    if (samples.length < SAMPLES) samples.push(entry.fields);
  }

  function settle(entry: Accepted, match: Match | null): void {
    if (match) merge(match, entry);
    // An eQSL is the other station's word alone, and makes no contact.
    else if (entry.origin === "eqsl-inbox") reject(entry, UNKNOWN_EQSL);
    else add(entry);
  }

  const certain = ({ fields, origin }: Accepted) =>
    matcher.certain(fields, origin, log.header.PROGRAMID === "Afterglow");
  const later: Accepted[] = [];
  for (const entry of log.entries) {
    if (counts.records++ % 1000 === 0) options.onProgress(log.progress());
    if (!entry.ok) {
      reject(entry, entry.cause);
      continue;
    }
    if (entry.remark) note(repairs, entry, entry.remark);
    const match = certain(entry);
    if (match === "later") later.push(entry);
    else settle(entry, match);
  }
  later.forEach((entry, index) => {
    if (index % 1000 === 0) options.onProgress(1);
    const match = matcher.nearest(entry.fields, entry.origin) ?? certain(entry);
    settle(entry, match === "later" ? null : match);
  });
  writeNew();
  rejections.sort((a, b) => a.line - b.line);
  return { counts, rejections, repairs, samples: [...accented, ...plain].slice(0, SAMPLES) };
}

/** Takes a whole file in one transaction: every record is in the log when this returns, or none is. */
export function importLog(db: Database, file: CountryFile, log: OpenLog, options: ImportOptions): ImportReport {
  let report: ImportReport | undefined;
  try {
    return writing(db, file, (writer) => {
      const begun = db
        .prepare("INSERT INTO imports (file, time_ms) VALUES (?, ?)")
        .run(options.fileName, options.nowMs);
      const importId = Number(begun.lastInsertRowid);
      const { counts, ...notes } = takeRecords(db, writer, log, importId, options);
      const { format, encoding, encodingGuessed, header } = log;
      report = {
        ...counts,
        importId: null,
        format,
        encoding,
        encodingGuessed,
        program: header.PROGRAMID ?? "",
        ...notes,
      };
      if (options.preview || counts.imported + counts.updated === 0) throw KEEP_NOTHING;
      const define = db.prepare("INSERT OR IGNORE INTO field_definitions VALUES (?, ?, ?)");
      for (const [name, { type, allowed }] of log.definitions) define.run(name, type, allowed);
      db.prepare("UPDATE imports SET counts = ? WHERE id = ?").run(JSON.stringify(counts), importId);
      options.onProgress(1);
      return { ...report, importId };
    });
  } catch (error) {
    if (error === KEEP_NOTHING && report) return report;
    throw error;
  }
}

/** Newest first. */
export function pastImports(db: Database): PastImport[] {
  return db
    .prepare<[], { id: number; file: string; timeMs: number; undone: number; counts: string }>(
      "SELECT id, file, time_ms AS timeMs, undone, counts FROM imports ORDER BY id DESC LIMIT 100",
    )
    .all()
    .map(({ counts, ...row }) => ({ ...row, ...JSON.parse(counts), undone: row.undone === 1 }));
}

/** Moves an import's contacts to the bin and takes back what it merged. A field edited since keeps the edit. */
export function undoImport(db: Database, file: CountryFile, importId: number, nowMs: number) {
  return writing(db, file, (writer) => {
    if (db.prepare("UPDATE imports SET undone = 1 WHERE id = ? AND NOT undone").run(importId).changes === 0) {
      throw new InputError(`There is no import ${importId} left to undo.`);
    }
    const merges = db
      .prepare<[number], [number, string, string]>(
        "SELECT contact_id, before, after FROM import_merges WHERE import_id = ? ORDER BY rowid DESC",
      )
      .raw()
      .all(importId);
    for (const [id, ...versions] of merges) {
      const [before, after] = versions.map((json): Fields => JSON.parse(json));
      const fields = writer.fieldsOf(id);
      if (!fields) continue;
      for (const name in { ...before, ...after }) {
        if (fields[name] !== after[name]) continue;
        if (before[name] === undefined) delete fields[name];
        else fields[name] = before[name];
      }
      writer.replace(id, fields);
    }
    db.prepare("DELETE FROM import_merges WHERE import_id = ?").run(importId);
    const added = db.prepare<[number], number>(
      "SELECT id FROM contacts NOT INDEXED WHERE import_id = ? AND binned_ms IS NULL",
    );
    const ids = added.pluck().all(importId);
    writer.setBinned(ids, nowMs);
    return { binned: ids.length, reverted: merges.length };
  });
}
