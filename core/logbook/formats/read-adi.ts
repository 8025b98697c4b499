import { tidyValue } from "../check-contact.ts";
import { addField, type FieldDefinitions, type Fields, fieldName, type LogSource, type RawRecord } from "../fields.ts";
import { TAG_PATTERN, valueEnd } from "./adi-value.ts";
import { lineCounter } from "./line-counter.ts";

const HEADER_FIELD = /^(ADIF_VER|CREATED_TIMESTAMP|PROGRAMID|PROGRAMVERSION|USERDEF\d+)$/;

interface Field {
  name: string;
  value: string;
  position: number;
}

const holdsContact = (fields: Field[]) => fields.some(({ name }) => name === "CALL" || name === "QSO_DATE");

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
  const names = new Map<string, string>();

  function takeHeaderField(name: string, value: string, type = ""): void {
    header[name] = value;
    if (!name.startsWith("USERDEF")) return;
    const [declared, ...allowed] = value.split(",");
    if (declared) definitions.set(fieldName(declared), { type: type.toUpperCase(), allowed: allowed.join(",") });
  }

  function toRecords(pending: Field[], ending?: Pick<RawRecord, "fault" | "repair">): RawRecord[] {
    const whole: Fields = {};
    for (const { name, value } of pending) addField(whole, name, value);
    const joined =
      whole.APP_AFTERGLOW_SECOND_CALL ?? whole.APP_AFTERGLOW_SECOND_TIME_ON ?? whole.APP_AFTERGLOW_SECOND_QSO_DATE;
    if (!joined) return [{ line: lineAt(pending[0].position), fields: whole, ...ending }];
    return splitJoined(pending).map((part, index, parts) => {
      const fields: Fields = {};
      for (const { name, value } of part) addField(fields, name, value);
      const record = { line: lineAt(part[0].position), fields };
      if (index < parts.length - 1) return { ...record, repair: "Its <EOR> is missing." };
      return ending ? { ...record, ...ending } : record;
    });
  }

  function* records(): Generator<RawRecord> {
    let pending: Field[] = [];
    let end = 0;
    for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
      const [, written, length, type, marker] = tag;
      if (marker) {
        if (marker.toUpperCase() === "EOH" && !holdsContact(pending)) {
          for (const { name, value } of pending) header[name] = value;
        } else if (pending.length > 0) yield* toRecords(pending);
        pending = [];
        continue;
      }
      let name = names.get(written);
      if (name === undefined) {
        name = fieldName(written);
        if (names.size < 10_000) names.set(written, name);
      }
      const start = tags.lastIndex;
      end = valueEnd(text, start, Number(length), name, header.PROGRAMID === "Afterglow");
      tags.lastIndex = Math.min(end, text.length);
      const value = tidyValue(text.slice(start, end));
      if (HEADER_FIELD.test(name) && !holdsContact(pending.slice(0, 50))) takeHeaderField(name, value, type);
      else if (name) pending.push({ name, value, position: tag.index });
      if (type && name.startsWith("APP_")) definitions.set(name, { type: type.toUpperCase(), allowed: null });
    }
    if (pending.length === 0) return;
    const cutOff = end > text.length || /<[^>]*$/.test(text.slice(end).slice(-120));
    if (cutOff) yield* toRecords(pending, { fault: "The file is cut off in the middle of this record." });
    else yield* toRecords(pending, { repair: "The file ends without this record's <EOR>; it may be cut off." });
  }

  return { header, definitions, records: records(), progress: () => (tags.lastIndex || text.length) / text.length };
}
