import type { Database } from "better-sqlite3";
import type { ContactFilter } from "../../../core/logbook/contact-query.ts";
import type { FieldDefinition, Fields } from "../../../core/logbook/fields.ts";
import type { LogFormat } from "../../../core/logbook/formats/read-log.ts";
import { writeAdi, writeAdx } from "../../../core/logbook/formats/write-adif.ts";
import { writeCsv } from "../../../core/logbook/formats/write-csv.ts";
import { forLotw } from "../../../core/logbook/lotw.ts";
import { version } from "../../../package.json";
import { countContacts, eachContact } from "./find-contacts.ts";

export interface ExportRequest {
  format: LogFormat;
  filter: ContactFilter;
  /** Only the contacts that LoTW has not had, completed with what it needs. */
  lotw?: { stationCall: string };
}

export interface ExportReport {
  exported: number;
  /** For LoTW: the contacts written, to be marked as sent once they are uploaded. */
  ids: number[];
  /** For LoTW: contacts left out because it would refuse them. */
  incomplete: { id: number; call: string; date: string; missing: string[] }[];
}

/** The file's text in pieces. `report` is complete once they have all been taken. */
export function exportLog(db: Database, request: ExportRequest, nowMs: number, onProgress: (fraction: number) => void) {
  const filter: ContactFilter = request.lotw ? { ...request.filter, qsl: "lotw-unsent" } : request.filter;
  const total = countContacts(db, filter);
  const report: ExportReport = { exported: 0, ids: [], incomplete: [] };

  function* contacts(): Generator<Fields> {
    Object.assign(report, { exported: 0, ids: [], incomplete: [] });
    for (const [id, logged] of eachContact(db, filter)) {
      const { fields, missing } = request.lotw
        ? forLotw(logged, request.lotw.stationCall)
        : { fields: logged, missing: [] };
      if (missing.length > 0) {
        report.incomplete.push({ id, call: fields.CALL, date: fields.QSO_DATE, missing });
        continue;
      }
      if (request.lotw) report.ids.push(id);
      if (report.exported++ % 2000 === 0) onProgress(report.exported / total);
      yield fields;
    }
  }

  const defined = db
    .prepare<[], FieldDefinition & { name: string }>("SELECT * FROM field_definitions ORDER BY rowid")
    .all();
  const header = {
    programVersion: version,
    createdAtMs: nowMs,
    definitions: new Map(defined.map((row) => [row.name, row])),
  };
  if (request.format === "csv") return { report, pieces: writeCsv(contacts) };
  return { report, pieces: (request.format === "adx" ? writeAdx : writeAdi)(contacts(), header) };
}
