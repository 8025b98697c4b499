/** A stretch of time in a search: a day, a month, a year, or a range of them. */
import { DAY_MS, MINUTE_MS } from "../clock.ts";
import { daysMeant, englishMonth, isoDay, startOfDay } from "../typed-time.ts";

export interface Period {
  label: string;
  fromMs: number;
  /** Exclusive. */
  untilMs: number;
}

/** Lower numbers are more likely kilohertz on 160 m. */
const FIRST_YEAR = 1950;
const FOR_EVER_MS = 8e15;

const days = (fromMs: number, count: number): Period => ({
  label: count === 1 ? isoDay(fromMs) : `${isoDay(fromMs)} to ${isoDay(fromMs + (count - 1) * DAY_MS)}`,
  fromMs,
  untilMs: fromMs + count * DAY_MS,
});

function month(year: number, number: number): Period {
  const fromMs = Date.UTC(year, number - 1);
  return { label: isoDay(fromMs).slice(0, 7), fromMs, untilMs: Date.UTC(year, number) };
}

const wholeYear = (year: number): Period => ({
  label: String(year),
  fromMs: Date.UTC(year, 0),
  untilMs: Date.UTC(year + 1, 0),
});

function recent(unit: string, ago: number, now: Date): Period {
  if (unit === "year") return wholeYear(now.getUTCFullYear() - ago);
  if (unit === "month") return month(now.getUTCFullYear(), now.getUTCMonth() + 1 - ago);
  const sinceMonday = (now.getUTCDay() + 6) % 7;
  return days(startOfDay(now.getTime()) - (sinceMonday + 7 * ago) * DAY_MS, 7);
}

function monthsAndYears(text: string, now: Date): Period[] {
  const thisYear = now.getUTCFullYear();
  const isYear = (digits: string) => Number(digits) >= FIRST_YEAR && Number(digits) <= thisYear + 1;
  if (/^\d{4}$/.test(text)) return isYear(text) ? [wholeYear(Number(text))] : [];
  const [, which, unit] = /^(this|last) (week|month|year)$/.exec(text) ?? [];
  if (unit) return [recent(unit, Number(which === "last"), now)];
  const { name, year } = (
    /^(?<year>\d{4})[-/](?<name>\d\d)$/.exec(text) ??
    /^(?<name>\d\d?|[a-z]+)(?:[-/.,]+ ?|(?<!\d) )(?<year>\d{4})$/.exec(text)
  )?.groups ?? { name: text };
  const number = year ? Number(name) || englishMonth(name) : englishMonth(name);
  if (number < 1 || number > 12) return [];
  if (year) return isYear(year) ? [month(Number(year), number)] : [];
  // Alone, "mar" or "jan" is more likely the start of a name.
  const isInFull =
    new Date(Date.UTC(2000, number - 1)).toLocaleString("en", { month: "long", timeZone: "UTC" }).length ===
    name.length;
  return isInFull ? [month(thisYear - Number(number > now.getUTCMonth() + 1), number)] : [];
}

function single(text: string, nowMs: number): Period[] {
  const longer = monthsAndYears(text, new Date(nowMs));
  if (longer.length > 0) return longer;
  const [, date = text, hour, minute] = /^(.+?)[ t]([01]?\d|2[0-3]):([0-5]\d)(?::\d\d)?(?: ?z| utc)?$/.exec(text) ?? [];
  const meant = daysMeant(date, { nowMs });
  // "3/12" is the third picture of twelve, and "5 9" a report.
  if (
    /^[\d./-]*\d [\d./ -]+$/.test(date) ||
    (/^\d+[-/]\d+$/.test(date) && date.split(/\D/).every((part) => Number(part) <= 12))
  )
    return [];
  if (!hour) return meant.map((dayMs) => days(dayMs, 1));
  return meant.map((dayMs) => {
    const fromMs = dayMs + (60 * Number(hour) + Number(minute)) * MINUTE_MS;
    return { label: `${isoDay(dayMs)} ${hour.padStart(2, "0")}:${minute}`, fromMs, untilMs: fromMs + MINUTE_MS };
  });
}

/** What lower-case words mean as a time: nothing, one period, or both readings of 01/02/2026. */
export function periodsMeant(text: string, nowMs: number): Period[] {
  const [, first, last] = /^(?:from )?(.+?)(?: ?\.\. ?| (?:to|until|-) | ?– ?)(.+)$/.exec(text) ?? [];
  if (first) {
    const [from, to] = [single(first, nowMs), single(last, nowMs)];
    if (from.length !== 1 || to.length !== 1) return [];
    const [early, late] = [from[0], to[0]].sort((a, b) => a.fromMs - b.fromMs);
    return [{ label: `${early.label} to ${late.label}`, fromMs: early.fromMs, untilMs: late.untilMs }];
  }
  const [, word, rest] = /^(since|after|before|until) (.+)$/.exec(text) ?? [];
  if (!word) return single(text, nowMs);
  return single(rest, nowMs).map(({ label, fromMs, untilMs }) => ({
    label: `${word} ${label}`,
    fromMs: { since: fromMs, after: untilMs }[word] ?? -FOR_EVER_MS,
    untilMs: { before: fromMs, until: untilMs }[word] ?? FOR_EVER_MS,
  }));
}
