/** Dates and times as people type them. Every field, flag and search reads them here. All are UTC. */
import { DAY_MS, HOUR_MS, MINUTE_MS } from "./clock.ts";
import { InputError } from "./input-error.ts";

export type DateOrder = "dmy" | "mdy";

const LONGEST_TEXT = 60;
/** Two-digit years from here on are the 1900s. */
const CENTURY_PIVOT = 45;
const ENGLISH_MONTHS = "january february march april may june july august september october november december";
const OTHER_LANGUAGES = ["de", "fr", "es", "it", "nl", "pt", "sv", "pl", "ru"];
const DAYS_AGO: Record<string, number> = { today: 0, yesterday: 1 };

const tidy = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/[−–—‐]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();

const quoted = (text: string) => `"${text.trim().slice(0, LONGEST_TEXT)}"`;

export const isoDay = (ms: number): string => new Date(ms).toISOString().slice(0, 10);
export const startOfDay = (ms: number): number => Math.floor(ms / DAY_MS) * DAY_MS;

let otherMonths: string[][] | undefined;

function monthsIn(language: string): string[] {
  const format = new Intl.DateTimeFormat(language, { day: "numeric", month: "long", timeZone: "UTC" });
  const nameOf = (month: number) => format.formatToParts(Date.UTC(2000, month)).find(({ type }) => type === "month");
  return Array.from({ length: 12 }, (_, month) => tidy(nameOf(month)?.value ?? ""));
}

/** 1 to 12 for a month's English name, or three letters or more of it; otherwise 0. */
export const englishMonth = (word: string): number =>
  word.length < 3 ? 0 : ENGLISH_MONTHS.split(" ").findIndex((name) => name.startsWith(word)) + 1;

function monthNamed(word: string): number {
  if (englishMonth(word)) return englishMonth(word);
  otherMonths ??= OTHER_LANGUAGES.map(monthsIn);
  const meant = new Set(
    otherMonths.flatMap((names) => names.flatMap((name, at) => (name.startsWith(word) ? at + 1 : []))),
  );
  return meant.size === 1 ? [...meant][0] : 0;
}

type Parts = [year: string | undefined, month: string | number, day: string];

const YEAR_FIRST = /^(\d{4})(?:(\d\d)(\d\d)| ?[-/.年 ] ?(\d\d?) ?[-/.月 ] ?(\d\d?)[日.]?)$/;
const YEAR_LAST = /^(\d\d?) ?([-/. ]) ?(\d\d?)(?: ?\2 ?(\d{4}|\d\d))?\.?$/;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?[,.]? /;
const [DAY, MONTH, YEAR] = [
  String.raw`(?<day>\d\d?)`,
  String.raw`(?<month>\p{L}{3,})`,
  String.raw`(?<year>\d{4}|\d\d)`,
];
const NAMED_MONTH = [
  `${DAY} ?${MONTH}(?: ?${YEAR})?`,
  `${MONTH} ?${DAY}(?: ${YEAR})?`,
  String.raw`(?<year>\d{4}) ?${MONTH} ?${DAY}`,
].map((form) => new RegExp(`^${form}$`, "u"));

function readingsOf(text: string, order?: DateOrder): Parts[] {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return [[yearFirst[1], yearFirst[2] ?? yearFirst[4], yearFirst[3] ?? yearFirst[5]]];
  const [, first, mark, second, year] = YEAR_LAST.exec(text) ?? [];
  if (first) {
    const readings: Record<DateOrder, Parts> = { dmy: [year, second, first], mdy: [year, first, second] };
    // Whoever writes full stops puts the day first.
    const known = order ?? (mark === "." && Number(second) <= 12 ? "dmy" : undefined);
    return known ? [readings[known]] : [readings.dmy, readings.mdy];
  }
  const words = text
    .replace(WEEKDAY, "")
    .replace(/(?<=\d)(st|nd|rd|th|er)\b| (of|de)(?= )/g, "")
    .replace(/[-/.,' ]+/g, " ")
    .trim();
  const named = NAMED_MONTH.map((form) => form.exec(words)?.groups).find(Boolean);
  return named ? [[named.year, monthNamed(named.month), named.day]] : [];
}

function dayOf([written, month, day]: Parts, nowMs?: number): number[] {
  const inYear = (year: number) => {
    const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)));
    const isReal = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
    return isReal && year >= 1900 && year < 2200 ? [date.getTime()] : [];
  };
  if (written?.length === 2) return inYear(Number(written) + (Number(written) < CENTURY_PIVOT ? 2000 : 1900));
  if (written) return inYear(Number(written));
  if (nowMs === undefined) return [];
  const latest = new Date(nowMs + DAY_MS).getUTCFullYear();
  return [...inYear(latest), ...inYear(latest - 1)].filter((ms) => ms <= nowMs + DAY_MS).slice(0, 1);
}

/**
 * The start of each day that a text can mean: none, one, or two for 01/02/2026. With `nowMs`, "today" and "yesterday"
 * are read too, and a date without a year is the latest that has come.
 */
export function daysMeant(text: string, { nowMs, order }: { nowMs?: number; order?: DateOrder } = {}): number[] {
  if (text.length > LONGEST_TEXT) return [];
  const tidied = tidy(text);
  if (Object.hasOwn(DAYS_AGO, tidied))
    return nowMs === undefined ? [] : [startOfDay(nowMs) - DAYS_AGO[tidied] * DAY_MS];
  return [...new Set(readingsOf(tidied, order).flatMap((parts) => dayOf(parts, nowMs)))];
}

/** The start of the day. Whatever could be read in two ways is refused. */
export function typedDay(text: string, nowMs?: number): number {
  const days = daysMeant(text, { nowMs });
  if (days.length === 1) return days[0];
  if (days.length === 0)
    throw new InputError(`${quoted(text)} is not a date. Write it like 2026-03-31 or 31 Mar 2026.`);
  throw new InputError(
    `${quoted(text)} could have the day or the month first. Write ${days.map(isoDay).join(" or ")}.`,
  );
}

const CLOCK =
  /^(\d\d?)(?: ?[:.h]? ?([0-5]\d)(?:[:.m]?([0-5]\d)(?:[.,]\d+|s)?)?|(?= ?[ap]))? ?(?:([ap])\.?m\.?)? ?(?:z|utc?|gmt)?$/;

/** HHMM or HHMMSS from 14:05, 1405, 14.05.30, 14h05, 905z or 2:05 pm; otherwise null. */
export function clockDigits(text: string): string | null {
  if (/^([01]\d|2[0-3])([0-5]\d){1,2}$/.test(text)) return text;
  const [, hour, minute, second = "", half] = CLOCK.exec(tidy(text.slice(0, LONGEST_TEXT))) ?? [];
  if (!(minute || half) || Number(hour) > (half ? 12 : 23)) return null;
  const ofDay = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  return `${String(ofDay).padStart(2, "0")}${minute ?? "00"}${second}`;
}

export function typedClock(text: string): string {
  const digits = clockDigits(text);
  if (!digits) throw new InputError(`${quoted(text)} is not a time. Write it in UTC, like 14:05 or 1405.`);
  return digits;
}

function sinceMidnightMs(digits: string): number {
  const [hour, minute, second = 0] = (digits.match(/\d\d/g) ?? []).map(Number);
  return hour * HOUR_MS + minute * MINUTE_MS + second * 1000;
}

const ZONE = /(?<=\d:\d\d(?:[.,]\d+)?) ?(?:utc|gmt)?([+-])(\d\d?):?(\d\d)?$/;

/** A date, a time of day or both, with a zone if one is written. What is left out is undefined. */
export function typedMoment(text: string, nowMs?: number): { dayMs?: number; clockMs?: number } {
  const tidied = text.length > LONGEST_TEXT ? "" : tidy(text).replace(/(?<=\d)[t_](?=\d)|,? at |, (?=\d\d?:)/, " ");
  const [zone = "", sign, hours, minutes = 0] = ZONE.exec(tidied) ?? [];
  const aheadMs = zone ? Number(`${sign}1`) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS) : 0;
  const words = tidied.slice(0, tidied.length - zone.length).split(" ");
  // The longest date wins, or the year of "23 Dec 2026" would be 20:26.
  for (let count = words.length; count >= 0; count--) {
    const [date, clock] = [words.slice(0, count).join(" "), words.slice(count).join(" ")];
    const digits = clockDigits(clock);
    if (!(date || digits) || (clock && !digits) || (date && daysMeant(date, { nowMs }).length === 0)) continue;
    return {
      ...(date && { dayMs: typedDay(date, nowMs) }),
      ...(digits && { clockMs: sinceMidnightMs(digits) - aheadMs }),
    };
  }
  throw new InputError(`${quoted(text)} is not a date and time. Write it in UTC, like 2026-03-31 14:05.`);
}

/** For what has happened. A day's grace allows for a clock that is wrong, or a date taken from the wall. */
export function requirePast(timeMs: number, nowMs: number): number {
  if (timeMs > nowMs + DAY_MS) throw new InputError(`${isoDay(timeMs)} has not come yet. Check the date.`);
  return timeMs;
}

/** A new time for something past. A date alone keeps its time of day, and a time alone its date. */
export function retypedTime(text: string, wasMs: number, nowMs: number): number {
  const { dayMs = startOfDay(wasMs), clockMs = wasMs - startOfDay(wasMs) } = typedMoment(text, nowMs);
  return requirePast(dayMs + clockMs, nowMs);
}
