import { InputError } from "../../input-error.ts";
import { tidyValue } from "../check-contact.ts";
import {
  addField,
  CUT_OFF,
  type FieldDefinitions,
  type Fields,
  fieldName,
  type LogSource,
  type RawRecord,
} from "../fields.ts";
import { type Tag, tagFinder } from "./adi-tags.ts";
import { valueEnd } from "./adi-value.ts";
import { lineCounter } from "./line-counter.ts";
import { MAX_UNENDED_FIELDS } from "./record-limits.ts";

const LENGTHLESS_FIELD = /<(\w{1,100})(?::[^<>]{0,20})?>([^<\r\n]+)/g;

interface Field {
  name: string;
  value: string;
  position: number;
}

type Verdict = Pick<RawRecord, "fault" | "repair">;

const holdsContact = (fields: Field[]) => fields.some(({ name }) => name === "CALL" || name === "QSO_DATE");

function gather(written: Field[]): Fields {
  const fields: Fields = {};
  for (const { name, value } of written) addField(fields, name, value);
  return fields;
}

/** Two calls and two dates before an <EOR> are two contacts; the first name to come round again starts the second. */
function splitJoined(fields: Field[]): Field[][] {
  const count = (wanted: string) => fields.reduce((sum, { name }) => sum + Number(name === wanted), 0);
  if (count("CALL") < 2 || count("QSO_DATE") < 2) return [fields];
  const records: Field[][] = [[]];
  const seen = new Set<string>();
  for (const field of fields) {
    if (seen.has(field.name) && seen.has("CALL") && seen.has("QSO_DATE")) {
      records.push([]);
      seen.clear();
    }
    seen.add(field.name);
    records[records.length - 1].push(field);
  }
  return records;
}

/** Reads ADIF's tagged form, with or without a header. Files joined end to end read as one. */
export function readAdi(text: string): LogSource {
  const header: Fields = {};
  const definitions: FieldDefinitions = new Map();
  const lineAt = lineCounter(text);
  const tagFrom = tagFinder(text);
  let pending: Field[] = [];
  let verdict: Verdict | undefined;
  /** Of the last value or marker. */
  let end = 0;
  let unendedFields = 0;

  function countField(): void {
    if (++unendedFields <= MAX_UNENDED_FIELDS) return;
    throw new InputError("This file has over a million fields with no <EOR> between them. Export the log again.");
  }

  function takeHeaderField(name: string, value: string, type = ""): void {
    header[name] = value;
    if (!name.startsWith("USERDEF")) return;
    const [declared, ...allowed] = value.split(",");
    if (declared) definitions.set(fieldName(declared), { type: type.toUpperCase(), allowed: allowed.join(",") });
  }

  function takeField({ name, ofHeader, length, type, position, end: start }: Tag): void {
    countField();
    end = valueEnd(text, start, length, name, header.PROGRAMID === "Afterglow");
    const value = tidyValue(text.slice(start, end));
    if (ofHeader && !holdsContact(pending.slice(0, 50))) takeHeaderField(name, value, type);
    else if (name) pending.push({ name, value, position });
    if (type && name.startsWith("APP_")) definitions.set(name, { type: type.toUpperCase(), allowed: null });
  }

  /** Between two tags, a field that someone typed in without its length. */
  function takeLengthless(until: number): void {
    for (const { 1: written, 2: value, index } of text.slice(end, until).matchAll(LENGTHLESS_FIELD)) {
      if (!value.trim()) continue;
      countField();
      pending.push({ name: fieldName(written), value: tidyValue(value), position: end + index });
      verdict ??= { repair: `Its ${fieldName(written)} has no length.` };
    }
  }

  function pendingRecords(): RawRecord[] {
    const fields = gather(pending);
    const maybeTwo =
      fields.APP_AFTERGLOW_SECOND_CALL ?? fields.APP_AFTERGLOW_SECOND_TIME_ON ?? fields.APP_AFTERGLOW_SECOND_QSO_DATE;
    if (!maybeTwo) return [{ line: lineAt(pending[0].position), fields, ...verdict }];
    return splitJoined(pending).map((part, index, parts) => ({
      line: lineAt(part[0].position),
      fields: gather(part),
      ...(index < parts.length - 1 ? { repair: "Its <EOR> is missing." } : verdict),
    }));
  }

  function* records(): Generator<RawRecord> {
    for (let tag = tagFrom(0); tag; tag = tagFrom(end)) {
      if (tag.position - end > 3) takeLengthless(tag.position);
      if (tag.name !== "EOR" && tag.name !== "EOH") {
        takeField(tag);
        continue;
      }
      if (tag.name === "EOH" && !holdsContact(pending)) Object.assign(header, gather(pending));
      else if (pending.length > 0) yield* pendingRecords();
      else if (text.slice(end, tag.position).trim())
        yield { line: lineAt(tag.position), fields: {}, fault: "It holds no ADIF field." };
      [pending, verdict, end] = [[], undefined, tag.end];
      unendedFields = 0;
    }
    const cutOff = end > text.length || /<[^>]*$/.test(text.slice(end).slice(-120));
    verdict = cutOff ? { fault: CUT_OFF } : { repair: "The file ends without this record's <EOR>; it may be cut off." };
    if (pending.length > 0) yield* pendingRecords();
    else if (cutOff) yield { line: lineAt(text.length), fields: {}, ...verdict };
  }

  return { header, definitions, records: records(), progress: () => Math.min(1, end / text.length) };
}
