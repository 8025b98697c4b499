import { SaxesParser, type SaxesTagPlain } from "saxes";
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
import { lineCounter } from "./line-counter.ts";
import { MAX_RECORD_CHARACTERS } from "./record-limits.ts";

function attribute(tag: SaxesTagPlain, wanted: string): string {
  return Object.entries(tag.attributes).find(([name]) => name.toUpperCase() === wanted)?.[1] ?? "";
}

const typeOf = (tag: SaxesTagPlain) =>
  attribute(tag, "TYPE")
    .toUpperCase()
    .replace(/[^A-Z]/g, "");

/** Loggers write "Tom & Jerry" unescaped, and an XML parser would read on to the next semicolon. */
function escapeBareAmpersands(xml: string): string {
  const escaped = (part: string) => part.replace(/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g, "&amp;");
  const [outside, ...sections] = xml.split("<![CDATA[");
  const afterSection = (section: string) => section.replace(/\]\]>[\s\S]*/, escaped);
  return [escaped(outside), ...sections.map(afterSection)].join("<![CDATA[");
}

class BrokenXml extends Error {}

/** Calls back with each element that holds text, up to the first fault, which it gives. */
function eachElement(xml: string, take: (name: string, value: string, tag: SaxesTagPlain) => void): string | undefined {
  const parser = new SaxesParser();
  let value = "";
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (part) => {
      value += part;
    });
  }
  parser.on("opentag", () => {
    value = "";
  });
  parser.on("closetag", (tag) => {
    if (value.trim()) take(fieldName(tag.name), tidyValue(value), tag);
    value = "";
  });
  parser.on("error", ({ message }) => {
    throw new BrokenXml(message);
  });
  try {
    parser.write(escapeBareAmpersands(xml)).close();
  } catch (error) {
    if (!(error instanceof BrokenXml)) throw error;
    return error.message.replace(/^[\d:]+ |\.$/g, "");
  }
}

/** Where each <RECORD> and </RECORD> lies, passing over comments and CDATA. */
function* recordTags(text: string): Generator<{ closing: boolean; start: number; end: number }> {
  const marks = /<!--|<!\[CDATA\[|<(\/?)RECORD(?:\s[^<>]*)?>/gi;
  const unclosed = new Set<string>();
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[1] !== undefined) {
      yield { closing: mark[1] === "/", start: mark.index, end: marks.lastIndex };
      continue;
    }
    const ending = mark[0] === "<!--" ? "-->" : "]]>";
    const end = unclosed.has(ending) ? -1 : text.indexOf(ending, marks.lastIndex);
    if (end === -1) unclosed.add(ending);
    else marks.lastIndex = end;
  }
}

/** Reads ADIF's XML form. Each record is parsed by itself, so that broken XML in one costs no other. */
export function readAdx(text: string): LogSource {
  const header: Fields = {};
  const definitions: FieldDefinitions = new Map();
  const lineAt = lineCounter(text);
  let position = 0;

  function readHeader(): void {
    const [start, end] = [text.search(/<HEADER>/i), text.search(/<\/HEADER>/i)];
    if (start === -1 || end < start || end - start > MAX_RECORD_CHARACTERS) return;
    eachElement(text.slice(start, end + "</HEADER>".length), (name, value, tag) => {
      if (name !== "USERDEF") header[name] = value;
      else
        definitions.set(fieldName(value), {
          type: typeOf(tag),
          allowed: attribute(tag, "ENUM") || attribute(tag, "RANGE"),
        });
    });
  }

  function readRecord(start: number, end: number, knownFault?: string): RawRecord {
    const fields: Fields = {};
    if (end - start > MAX_RECORD_CHARACTERS) {
      const fault = `It is longer than ${MAX_RECORD_CHARACTERS / 1e6} million characters. Export the log again.`;
      return { line: lineAt(start), fields, fault };
    }
    const broken = eachElement(text.slice(start, end), (element, value, tag) => {
      const named = attribute(tag, "FIELDNAME");
      const name = fieldName(element === "APP" ? `APP_${attribute(tag, "PROGRAMID")}_${named}` : named) || element;
      if (element === "APP" && typeOf(tag)) definitions.set(name, { type: typeOf(tag), allowed: null });
      addField(fields, name, value);
    });
    return { line: lineAt(start), fields, fault: knownFault ?? (broken && `Its XML is broken (${broken}).`) };
  }

  function* records(): Generator<RawRecord> {
    readHeader();
    let opened: number | undefined;
    for (const { closing, start, end } of recordTags(text)) {
      if (closing)
        yield opened === undefined
          ? { line: lineAt(start), fields: {}, fault: "Its <RECORD> is missing." }
          : readRecord(opened, end);
      else if (opened !== undefined) yield readRecord(opened, start, "Its </RECORD> is missing.");
      opened = closing ? undefined : start;
      position = end;
    }
    if (opened !== undefined) yield readRecord(opened, text.length, CUT_OFF);
  }

  return { header, definitions, records: records(), progress: () => position / text.length };
}
