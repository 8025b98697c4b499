import Papa from "papaparse";
import type { DateOrder } from "../../typed-time.ts";
import { tidyValue } from "../check-contact.ts";
import { addField, type Fields, fieldName, type LogSource, type RawRecord } from "../fields.ts";
import { csvRows, type Row } from "./csv-rows.ts";
import { clockTime, dateOrderOf, splitDate } from "./spreadsheet-dates.ts";
import { unguardCell } from "./write-csv.ts";

/** What people call the columns of a log that they keep in a spreadsheet. */
const HEADINGS: Record<string, string[]> = {
  CALL: ["CALLSIGN", "CALL_SIGN", "STATION_WORKED", "THEIR_CALL"],
  QSO_DATE: ["DATE", "DATE_UTC", "UTC_DATE", "QSODATE", "DATETIME", "DATE_TIME"],
  TIME_ON: ["TIME", "UTC", "TIME_UTC", "UTC_TIME", "TIMEON", "START_TIME"],
  FREQ: ["FREQUENCY", "MHZ", "FREQ_MHZ", "FREQUENCY_MHZ"],
  RST_SENT: ["SENT", "RSV_SENT", "RST_S", "REPORT_SENT"],
  RST_RCVD: ["RCVD", "RECEIVED", "RSV_RCVD", "RST_R", "RST_RECEIVED", "RSV_RECEIVED", "REPORT_RECEIVED"],
  GRIDSQUARE: ["GRID", "LOCATOR", "GRID_SQUARE"],
  COMMENT: ["COMMENTS", "REMARKS"],
  SAT_NAME: ["SATELLITE"],
};
const FIELD_FOR = new Map(Object.entries(HEADINGS).flatMap(([field, names]) => names.map((name) => [name, field])));
const DELIMITERS = [",", ";", "\t", "|"];
const HEADING_SEARCH_CHARACTERS = 1 << 16;

function columnNames(cells: string[]): string[] {
  const written = cells.map((cell) => fieldName(unguardCell(cell.trim())));
  return written.map((name, column) => {
    const bare = name.replace(/^_+|_+$/g, "").replace(/[-.]/g, "_");
    const field = FIELD_FOR.get(bare) ?? (bare in HEADINGS ? bare : undefined);
    if (field && !written.includes(field)) return field;
    return name || `COLUMN_${column + 1}`;
  });
}

/** The row that names a call and a date column, below any title, and the delimiter that shows it. */
function findHeading(text: string): { start: number; delimiter: string } | null {
  for (const line of text.matchAll(/.+/g)) {
    if (!/call|worked/i.test(line[0])) continue;
    for (const delimiter of DELIMITERS) {
      const cells = Papa.parse<string[]>(line[0], { delimiter }).data[0] ?? [];
      const names = columnNames(cells);
      if (names.includes("CALL") && names.includes("QSO_DATE")) return { start: line.index, delimiter };
    }
  }
  return null;
}

function toRecord({ line, cells, broken }: Row, names: string[], order: DateOrder): RawRecord {
  const fields: Fields = {};
  cells.forEach((cell, column) => {
    addField(fields, names[column] ?? `COLUMN_${column + 1}`, tidyValue(unguardCell(cell.trim())));
  });
  if (fields.QSO_DATE) {
    const { date, time } = splitDate(fields.QSO_DATE, order);
    fields.QSO_DATE = date;
    if (time) fields.TIME_ON ??= time;
  }
  for (const name of ["TIME_ON", "TIME_OFF"]) if (fields[name]) fields[name] = clockTime(fields[name]);
  if (broken) return { line, fields, fault: "A quotation mark in it is not closed." };
  const surplus = cells.slice(names.length).some((cell) => cell.trim());
  return surplus ? { line, fields, repair: "It has more cells than there are headings." } : { line, fields };
}

/** Reads a table with one contact to a row. Null when no row before `headingEnd` names a call and a date column. */
export function readCsv(source: string, headingEnd: number, dateOrder?: DateOrder): LogSource | null {
  const unixLines = (part: string) => part.replace(/\r\r\n|\r\n?/g, "\n");
  const heading = findHeading(unixLines(source.slice(0, Math.min(headingEnd, HEADING_SEARCH_CHARACTERS))));
  if (!heading) return null;
  const text = unixLines(source);
  const rows = () => csvRows(text, heading.start, heading.delimiter);
  const headingCells: string[] = rows().next().value?.cells ?? [];
  const names = columnNames(headingCells);
  const dateColumn = names.indexOf("QSO_DATE");

  function* dates() {
    for (const { line, cells } of rows()) yield { line, text: cells[dateColumn]?.trim() ?? "" };
  }

  const order = dateOrder ?? dateOrderOf(dates());
  let position = 0;

  function* records(): Generator<RawRecord> {
    for (const row of rows()) {
      position = row.end;
      // Tables joined end to end repeat their headings.
      if (!headingCells.every((cell, column) => row.cells[column] === cell)) yield toRecord(row, names, order);
    }
  }

  return { header: {}, definitions: new Map(), records: records(), progress: () => position / text.length };
}
