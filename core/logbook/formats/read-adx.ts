import { SaxesParser, type SaxesTagPlain } from "saxes";
import { InputError } from "../../input-error.ts";
import { tidyValue } from "../check-contact.ts";
import { addField, type FieldDefinitions, type Fields, fieldName, type LogSource, type RawRecord } from "../fields.ts";

const CHUNK_CHARACTERS = 1 << 16;
const MOST_FAULTS = 10_000;

function attribute(tag: SaxesTagPlain, wanted: string): string {
  return Object.entries(tag.attributes).find(([name]) => name.toUpperCase() === wanted)?.[1] ?? "";
}

/** Loggers write "Tom & Jerry" unescaped, and an XML parser would read on to the next semicolon. */
const escapeBareAmpersands = (text: string) =>
  text.replace(/<!\[CDATA\[[^<]*?\]\]>|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g, (found) =>
    found === "&" ? "&amp;" : found,
  );

/** Reads ADIF's XML form. A record with broken XML is reported, and reading goes on. */
export function readAdx(source: string): LogSource {
  const firstTag = Math.max(0, source.indexOf("<"));
  const linesBefore = source.slice(0, firstTag).split("\n").length - 1;
  const text = escapeBareAmpersands(source.slice(firstTag));
  const header: Fields = {};
  const definitions: FieldDefinitions = new Map();
  const parser = new SaxesParser();
  const finished: RawRecord[] = [];
  let record: RawRecord | null = null;
  let value = "";
  let position = 0;
  let faults = 0;

  function closeField(tag: SaxesTagPlain, element: string): void {
    const type = attribute(tag, "TYPE")
      .toUpperCase()
      .replace(/[^A-Z]/g, "");
    const tidy = tidyValue(value);
    if (!record) {
      if (element !== "USERDEF") addField(header, element, tidy);
      else if (tidy)
        definitions.set(fieldName(tidy), { type, allowed: attribute(tag, "ENUM") || attribute(tag, "RANGE") });
    } else if (element === "APP") {
      const name = fieldName(`APP_${attribute(tag, "PROGRAMID")}_${attribute(tag, "FIELDNAME")}`);
      if (type) definitions.set(name, { type, allowed: null });
      addField(record.fields, name, tidy);
    } else {
      addField(record.fields, (element === "USERDEF" && fieldName(attribute(tag, "FIELDNAME"))) || element, tidy);
    }
  }

  parser.on("opentag", (tag) => {
    value = "";
    if (tag.name.toUpperCase() !== "RECORD") return;
    if (record) finished.push({ ...record, fault: record.fault ?? "Its </RECORD> is missing." });
    record = { line: parser.line + linesBefore, fields: {} };
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (part) => {
      value += part;
    });
  }
  parser.on("closetag", (tag) => {
    const element = fieldName(tag.name);
    if (element !== "RECORD") closeField(tag, element);
    else if (record) {
      finished.push(record);
      record = null;
    }
    value = "";
  });
  parser.on("error", (error) => {
    if (++faults > MOST_FAULTS) throw new InputError("This ADX file's XML is too damaged to read. Export it again.");
    if (record) record.fault ??= `Its XML is broken: ${error.message.replace(/^[\d:]+ /, "")}`;
  });

  function* records(): Generator<RawRecord> {
    for (; position < text.length; position += CHUNK_CHARACTERS) {
      parser.write(text.slice(position, position + CHUNK_CHARACTERS));
      yield* finished.splice(0);
    }
    if (record) yield { ...record, fault: "The file is cut off in the middle of this record." };
  }

  return { header, definitions, records: records(), progress: () => Math.min(1, position / text.length) };
}
