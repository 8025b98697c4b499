import { type Fields, readableTime } from "../fields.ts";

/** A spreadsheet runs a cell that starts with one of these as a formula. */
const FORMULA = /^'*[=+\-@\t\r\n]/;

const guardCell = (cell: string) => (FORMULA.test(cell) ? `'${cell}` : cell);

export const unguardCell = (cell: string) => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

/** Without it, Excel takes UTF-8 for the local code page. */
export const BYTE_ORDER_MARK = "\ufeff";

/** One row, safe to open in a spreadsheet. */
export function csvRow(cells: string[]): string {
  const quoted = cells
    .map(guardCell)
    .map((cell) => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell));
  return `${quoted.join(",")}\r\n`;
}

const LEADING = ["CALL", "QSO_DATE", "TIME_ON", "BAND", "FREQ", "MODE", "RST_SENT", "RST_RCVD", "NAME", "QTH"];

export function* writeCsv(contacts: () => Iterable<Fields>): Generator<string> {
  const used = new Set<string>();
  for (const fields of contacts()) for (const name in fields) used.add(name);
  const columns = [...LEADING, ...[...used].filter((name) => !LEADING.includes(name)).sort()];
  yield BYTE_ORDER_MARK + csvRow(columns);
  for (const fields of contacts()) {
    // With colons, or a spreadsheet would drop a time's leading zeros.
    const cell = (name: string) =>
      name === "TIME_ON" || name === "TIME_OFF" ? readableTime(fields[name]) : fields[name];
    yield csvRow(columns.map((name) => cell(name) ?? ""));
  }
}
