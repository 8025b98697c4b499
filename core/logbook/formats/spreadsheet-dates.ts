import { InputError } from "../../input-error.ts";
import { type DateOrder, daysMeant, isoDay } from "../../typed-time.ts";

const YEAR_LAST = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
/** A date cell that has lost its format shows the days since this one. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);

/** Works out from all of a file's dates whether the day or the month comes first, and refuses to guess. */
export function dateOrderOf(dates: Iterable<{ line: number; text: string }>): DateOrder {
  let unclear: { line: number; text: string } | undefined;
  for (const date of dates) {
    const parts = YEAR_LAST.exec(date.text);
    if (!parts) continue;
    const [first, second] = [Number(parts[1]), Number(parts[3])];
    if (parts[2] === "." || (first > 12 && second <= 12)) return "dmy";
    if (second > 12 && first <= 12) return "mdy";
    if (first !== second) unclear ??= date;
  }
  if (!unclear) return "dmy";
  throw new InputError(
    `The date "${unclear.text}" on line ${unclear.line} could have the day or the month first. ` +
      "Choose the date order (--date-order dmy or mdy).",
  );
}

/** A spreadsheet's date, year first, and the time of day if the cell holds that too. */
export function splitDate(text: string, order: DateOrder): { date: string; time?: string } {
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const moment = new Date(SERIAL_EPOCH_MS + Math.round(Number(text.replace(",", ".")) * 86_400) * 1000).toISOString();
    return { date: moment.slice(0, 10), time: text.length > 5 ? moment.slice(11, 19) : undefined };
  }
  const [, day = text, time] = /^(.*\d)[T ]+(\d\d?:\d\d.*)$/.exec(text.slice(0, 60)) ?? [];
  const [dayMs] = daysMeant(day, { order });
  return { date: dayMs === undefined ? day : isoDay(dayMs), time };
}

/** A spreadsheet takes 0005 for the number 5, so the zeros are put back. */
export function clockTime(text: string): string {
  if (/^\d\d?$/.test(text)) return text.padStart(4, "0");
  return text.replace(/\s?\+00:?00$/, "");
}
