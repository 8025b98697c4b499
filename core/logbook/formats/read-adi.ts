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
import { TAG_PATTERN, valueEnd } from "./adi-value.ts";
import { lineCounter } from "./line-counter.ts";

const HEADER_FIELD = /^(ADIF_VER|CREATED_TIMESTAMP|PROGRAMID|PROGRAMVERSION|USERDEF\d+)$/;
const LENGTHLESS_FIELD = /<(\w{1,100})(?::[^<>]{0,20})?>([^<\r\n]+)/g;
const MOST_NAMES_REMEMBERED = 10_000;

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
  const tags = new RegExp(TAG_PATTERN, "gi");
  const names = new Map<string, { name: string; ofHeader: boolean }>();
  let pending: Field[] = [];
  let verdict: Verdict | undefined;
  /** Of the last value or marker. */
  let end = 0;

  function known(written: string) {
    let entry = names.get(written);
    if (entry) return entry;
    const name = fieldName(written);
    entry = { name, ofHeader: HEADER_FIELD.test(name) };
    if (names.size < MOST_NAMES_REMEMBERED) names.set(written, entry);
    return entry;
  }

  function takeHeaderField(name: string, value: string, type = ""): void {
    header[name] = value;
    if (!name.startsWith("USERDEF")) return;
    const [declared, ...allowed] = value.split(",");
    if (declared) definitions.set(fieldName(declared), { type: type.toUpperCase(), allowed: allowed.join(",") });
  }

  function takeField({ 1: written, 2: length, 3: type, index }: RegExpExecArray): void {
    const { name, ofHeader } = known(written);
    const start = tags.lastIndex;
    end = valueEnd(text, start, Number(length), name, header.PROGRAMID === "Afterglow");
    tags.lastIndex = Math.min(end, text.length);
    const value = tidyValue(text.slice(start, end));
    if (ofHeader && !holdsContact(pending.slice(0, 50))) takeHeaderField(name, value, type);
    else if (name) pending.push({ name, value, position: index });
    if (type && name.startsWith("APP_")) definitions.set(name, { type: type.toUpperCase(), allowed: null });
  }

  /** Between two tags, a field that someone typed in without its length. */
  function takeLengthless(until: number): void {
    for (const { 1: written, 2: value, index } of text.slice(end, until).matchAll(LENGTHLESS_FIELD)) {
      if (!value.trim()) continue;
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
    for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
      if (tag.index - end > 3) takeLengthless(tag.index);
      if (!tag[4]) {
        takeField(tag);
        continue;
      }
      if (tag[4].toUpperCase() === "EOH" && !holdsContact(pending)) Object.assign(header, gather(pending));
      else if (pending.length > 0) yield* pendingRecords();
      else if (text.slice(end, tag.index).trim())
        yield { line: lineAt(tag.index), fields: {}, fault: "It holds no ADIF field." };
      [pending, verdict, end] = [[], undefined, tags.lastIndex];
    }
    const cutOff = end > text.length || /<[^>]*$/.test(text.slice(end).slice(-120));
    verdict = cutOff ? { fault: CUT_OFF } : { repair: "The file ends without this record's <EOR>; it may be cut off." };
    if (pending.length > 0) yield* pendingRecords();
    else if (cutOff) yield { line: lineAt(text.length), fields: {}, ...verdict };
  }

  return { header, definitions, records: records(), progress: () => Math.min(1, end / text.length) };
}
