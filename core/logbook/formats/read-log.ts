import { decodeText } from "../../decode-text.ts";
import { InputError } from "../../input-error.ts";
import type { DateOrder } from "../../typed-time.ts";
import { checkContact } from "../check-contact.ts";
import { noteConfirmations, type Origin } from "../confirmations.ts";
import { type FieldDefinitions, type Fields, type LogSource, MAX_FIELD_CHARACTERS } from "../fields.ts";
import { readAdi } from "./read-adi.ts";
import { readAdx } from "./read-adx.ts";
import { readCsv } from "./read-csv.ts";

export type LogFormat = "adi" | "adx" | "csv";

/** Over a million contacts. The whole text is held in memory. */
export const MAX_LOG_BYTES = 300_000_000;

export interface ReadOptions {
  encoding?: string;
  dateOrder?: DateOrder;
}

export type LogEntry =
  | { ok: true; line: number; fields: Fields; origin: Origin; remark?: string }
  | { ok: false; line: number; fields: Fields; cause: string };

export interface OpenLog {
  format: LogFormat;
  encoding: string;
  encodingGuessed: boolean;
  header: Fields;
  definitions: FieldDefinitions;
  /** One for every record in the file, in order. */
  entries: Iterable<LogEntry>;
  progress(): number;
}

function recognise(text: string, dateOrder?: DateOrder): [LogFormat, LogSource] {
  if (/^\s*(<\?xml|<!--)[\s\S]*<ADX[\s>]|^\s*<ADX[\s>]/i.test(text.slice(0, 4000))) return ["adx", readAdx(text)];
  const firstTag = text.search(/<\s?(eo[hr]\s?>|\w{1,100}:\s?\d{1,10}[\s:>])/i);
  // A table's cells may hold tags, but its headings come before any.
  const asTable = readCsv(text, firstTag === -1 ? text.length : firstTag, dateOrder);
  if (asTable) return ["csv", asTable];
  if (firstTag !== -1) return ["adi", readAdi(text)];
  if (text.trim() === "") throw new InputError("This file is empty. Export the log again.");
  if (text.startsWith("PK")) throw new InputError("This is a ZIP or Excel file. Unpack it, or save the sheet as CSV.");
  if (text.startsWith("START-OF-LOG"))
    throw new InputError("This is a Cabrillo contest entry. Export the log as ADIF.");
  throw new InputError(
    "This file is not ADIF, nor a table with CALL and QSO_DATE columns. Export the log as ADIF (.adi) or CSV.",
  );
}

function* checked(source: LogSource): Generator<LogEntry> {
  for (const { line, fields, fault, repair } of source.records) {
    let cause = fault;
    for (const name in fields) {
      if (fields[name].length > MAX_FIELD_CHARACTERS)
        cause ??= `${name} is longer than a million characters. Shorten it.`;
    }
    const result = cause ? ({ ok: false, cause } as const) : checkContact(fields);
    if (!result.ok) yield { ok: false, line, fields, cause: result.cause };
    else
      yield {
        ok: true,
        line,
        fields,
        origin: noteConfirmations(fields, source.header),
        remark: repair ?? result.remark,
      };
  }
}

/** Opens a log by its content, whatever its name. Records are read as they are taken. */
export function readLog(bytes: Uint8Array, options: ReadOptions = {}): OpenLog {
  const { text, encoding, guessed } = decodeText(bytes, options.encoding);
  // Old DOS programs end a file with Ctrl-Z, and a crash can leave zeros there.
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 26 || text.charCodeAt(end - 1) === 0)) end--;
  const [format, source] = recognise(text.slice(0, end), options.dateOrder);
  const { header, definitions, progress } = source;
  return { format, encoding, encodingGuessed: guessed, header, definitions, entries: checked(source), progress };
}
