import Papa from "papaparse";
import { InputError } from "../../input-error.ts";
import { lineCounter } from "./line-counter.ts";
import { MAX_RECORD_CHARACTERS } from "./record-limits.ts";

export interface Row {
  line: number;
  cells: string[];
  /** A quotation mark in it is not closed. */
  broken: boolean;
  /** Where the next row starts. */
  end: number;
}

const MOST_STRAY_QUOTES = 100;

/** The whole rows in one stretch of the text, up to the first broken one. */
function rowsFrom(text: string, from: number, delimiter: string, lineAt: (position: number) => number): Row[] {
  const stretch = text.slice(from, from + MAX_RECORD_CHARACTERS + 1);
  const rows: Row[] = [];
  Papa.parse<string[]>(stretch, {
    delimiter,
    newline: "\n",
    step: ({ data, errors, meta }, parser) => {
      const start = rows.at(-1)?.end ?? from;
      const runsOn = meta.cursor >= stretch.length && from + stretch.length < text.length;
      if (runsOn && rows.length > 0) return parser.abort();
      // A stray quotation mark would take in every line after it, so reading starts again on the next line.
      const broken = errors.length > 0;
      const end = broken ? text.indexOf("\n", start) + 1 || text.length : from + meta.cursor;
      if (end - start > MAX_RECORD_CHARACTERS) {
        throw new InputError(
          `This file has a row of over ${MAX_RECORD_CHARACTERS / 1e6} million characters, at line ${lineAt(start)}. Save it as CSV again.`,
        );
      }
      rows.push({ line: lineAt(start), cells: broken ? text.slice(start, end).split(delimiter) : data, broken, end });
      if (broken) parser.abort();
    },
  });
  return rows;
}

/** The rows that hold anything, read as they are taken. Lines end in a line feed alone. */
export function* csvRows(text: string, from: number, delimiter: string): Generator<Row> {
  const lineAt = lineCounter(text);
  for (let at = from, strays = 0; at < text.length; ) {
    const rows = rowsFrom(text, at, delimiter, lineAt);
    if (rows.at(-1)?.broken && ++strays > MOST_STRAY_QUOTES) {
      throw new InputError(
        `This file has stray quotation marks in over ${MOST_STRAY_QUOTES} rows. Save it as CSV again.`,
      );
    }
    yield* rows.filter(({ cells }) => cells.some((cell) => cell.trim()));
    at = rows.at(-1)?.end ?? text.length;
  }
}
