/** One contact: its ADIF fields by upper-case name. Unknown fields are kept like any other. */
export type Fields = Record<string, string>;

/** What a file says about a field that ADIF itself does not define. */
export interface FieldDefinition {
  /** ADIF's one-letter data type, or "". */
  type: string;
  /** For a user-defined field, its `{A,B}` list or `{1:9}` range, or "". Null for an application's field. */
  allowed: string | null;
}

export type FieldDefinitions = Map<string, FieldDefinition>;

/** A record as a file holds it, before it is checked. */
export interface RawRecord {
  /** The line on which it starts, from 1. */
  line: number;
  fields: Fields;
  /** Why it cannot be trusted. */
  fault?: string;
  /** What the reader had to repair. */
  repair?: string;
}

/** A log being read. The header and definitions fill in as the records are taken. */
export interface LogSource {
  header: Fields;
  definitions: FieldDefinitions;
  records: Iterable<RawRecord>;
  /** How much has been taken, 0 to 1. */
  progress(): number;
}

export const CUT_OFF = "The file is cut off in the middle of this record.";

export const MAX_FIELD_CHARACTERS = 1_000_000;

/** Adds a value. A second, different value under one name is kept beside the first. */
export function addField(fields: Fields, name: string, value: string): void {
  if (value === "") return;
  const first = fields[name];
  if (first === undefined) fields[name] = value;
  else if (first !== value) fields[`APP_AFTERGLOW_SECOND_${name}`] ??= value;
}

/** A name that ADI, ADX and CSV can all carry. */
export function fieldName(text: string): string {
  const name = text
    .trim()
    .toUpperCase()
    .replace(/[^\p{L}\d_.-]+/gu, "_")
    .slice(0, 100);
  return name === "EOR" || name === "EOH" ? `${name}_` : name;
}

/** The start in milliseconds since 1970, from checked fields. A contact without a time sorts at midnight. */
export function startedAtMs({ QSO_DATE: date, TIME_ON: time = "" }: Fields): number {
  const [day, clock] = [Number(date), Number(time.padEnd(6, "0"))];
  const pair = (digits: number, unit: number) => Math.floor(digits / unit) % 100;
  return Date.UTC(day / 10_000, pair(day, 100) - 1, day % 100, pair(clock, 10_000), pair(clock, 100), clock % 100);
}

export function adifDateAndTime(timeMs: number): { date: string; time: string } {
  const digits = new Date(timeMs).toISOString().replace(/\D/g, "");
  return { date: digits.slice(0, 8), time: digits.slice(8, 14) };
}

export const readableDate = (date = "") => date.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");

export const readableTime = (time = "") => (/^(\d\d){2,3}$/.test(time) ? time.replace(/\d\d(?=\d)/g, "$&:") : time);

/** Hertz as ADIF's megahertz, to the kilohertz at least. */
export const adifFrequency = (frequencyHz: number) => (frequencyHz / 1e6).toFixed(6).replace(/0{1,3}$/, "");

const unaccented = new Map([
  ["ø", "o"],
  ["ł", "l"],
]);

function withoutAccent(letter: string): string {
  if (!unaccented.has(letter)) unaccented.set(letter, letter.normalize("NFD").replace(/\p{M}/gu, ""));
  return unaccented.get(letter) ?? letter;
}

/** Lower case without accents, so that "jose" finds "José". */
export const foldForSearch = (text: string) => text.toLowerCase().replace(/[À-ϿйёїḀ-ỿ]/g, withoutAccent);
