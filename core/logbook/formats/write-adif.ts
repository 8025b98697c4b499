import { adifDateAndTime, type FieldDefinitions, type Fields } from "../fields.ts";

export interface AdifHeader {
  programVersion: string;
  createdAtMs: number;
  definitions: FieldDefinitions;
}

function headerFields({ programVersion, createdAtMs }: AdifHeader): [string, string][] {
  const { date, time } = adifDateAndTime(createdAtMs);
  return [
    ["ADIF_VER", "3.1.6"],
    ["CREATED_TIMESTAMP", `${date} ${time}`],
    ["PROGRAMID", "Afterglow"],
    ["PROGRAMVERSION", programVersion],
  ];
}

const userFields = (definitions: FieldDefinitions) => [...definitions].filter(([, { allowed }]) => allowed !== null);

/** The length counts characters, as the specification has it. */
function adiField(name: string, value: string, type?: string): string {
  const length = /[\ud800-\udbff]/.test(value) ? [...value].length : value.length;
  return `<${name}:${length}${type ? `:${type}` : ""}>${value}`;
}

export function* writeAdi(contacts: Iterable<Fields>, header: AdifHeader): Generator<string> {
  const declared = userFields(header.definitions).map(([name, { type, allowed }], index) =>
    adiField(`USERDEF${index + 1}`, allowed ? `${name},${allowed}` : name, type),
  );
  const lines = ["Afterglow log", ...headerFields(header).map(([name, value]) => adiField(name, value)), ...declared];
  yield `${lines.join("\r\n")}\r\n<EOH>\r\n`;
  for (const fields of contacts) {
    let line = "";
    for (const name in fields) line += `${adiField(name, fields[name], header.definitions.get(name)?.type)} `;
    yield `${line}<EOR>\r\n`;
  }
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML cannot carry most control characters, even escaped. */
const xml = (text: string) =>
  text.replace(/[&<>"]/g, (found) => ESCAPES[found]).replace(/[^\t\r\n -\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");

function adxField(name: string, value: string, definitions: FieldDefinitions): string {
  const definition = definitions.get(name);
  const application = /^APP_([^_]+)_(.+)$/.exec(name);
  if (application) {
    const type = definition?.type ? ` TYPE="${definition.type}"` : "";
    return `<APP PROGRAMID="${application[1]}" FIELDNAME="${application[2]}"${type}>${xml(value)}</APP>`;
  }
  const fitsElement = /^[A-Z][A-Z\d_]*$/.test(name) && !/^(APP|USERDEF|RECORD)$/.test(name);
  if (definition || !fitsElement) return `<USERDEF FIELDNAME="${name}">${xml(value)}</USERDEF>`;
  return `<${name}>${xml(value)}</${name}>`;
}

export function* writeAdx(contacts: Iterable<Fields>, header: AdifHeader): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<ADX>\n  <HEADER>\n';
  for (const [name, value] of headerFields(header)) yield `    <${name}>${xml(value)}</${name}>\n`;
  for (const [index, [name, { type, allowed }]] of userFields(header.definitions).entries()) {
    const limit = allowed ? ` ${allowed.includes(":") ? "RANGE" : "ENUM"}="${xml(allowed)}"` : "";
    yield `    <USERDEF FIELDID="${index + 1}" TYPE="${type}"${limit}>${name}</USERDEF>\n`;
  }
  yield "  </HEADER>\n  <RECORDS>\n";
  for (const fields of contacts) {
    let lines = "";
    for (const name in fields) lines += `      ${adxField(name, fields[name], header.definitions)}\n`;
    yield `    <RECORD>\n${lines}    </RECORD>\n`;
  }
  yield "  </RECORDS>\n</ADX>\n";
}
