import { InputError } from "../../input-error.ts";

export type DateOrder = "dmy" | "mdy";

const YEAR_LAST = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/** A date cell that has lost its format shows the days since this one. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);
/** Two-digit years from here on are the 1900s. */
const CENTURY_PIVOT = 45;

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

function fullYear(year: string): string {
  return year.length === 4 ? year : `${Number(year) < CENTURY_PIVOT ? 20 : 19}${year}`;
}

/** A spreadsheet's date, year first, and the time of day if the cell holds that too. */
export function splitDate(text: string, order: DateOrder): { date: string; time?: string } {
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const moment = new Date(SERIAL_EPOCH_MS + Math.round(Number(text.replace(",", ".")) * 86_400) * 1000).toISOString();
    return { date: moment.slice(0, 10), time: text.length > 5 ? moment.slice(11, 19) : undefined };
  }
  const [, day = text, time] = /^(.*\d)[T ]+(\d\d?:\d\d.*)$/.exec(text.slice(0, 60)) ?? [];
  const numeric = YEAR_LAST.exec(day);
  if (numeric && numeric[0] === day) {
    const [date, month] = order === "dmy" ? [numeric[1], numeric[3]] : [numeric[3], numeric[1]];
    return { date: `${fullYear(numeric[4])}-${month}-${date}`, time };
  }
  const named = /^(?:(\d\d?)[ -])?([a-z]{3})[a-z]*\.?[ -](?:(\d\d?),? )?(\d{4}|\d\d)$/i.exec(day);
  const month = MONTHS.indexOf(named?.[2].toLowerCase() ?? "") + 1;
  if (named && month && (named[1] ?? named[3])) {
    return { date: `${fullYear(named[4])}-${month}-${named[1] ?? named[3]}`, time };
  }
  return { date: day, time };
}

/** A spreadsheet's time on the 24-hour clock. It takes 0005 for the number 5, so the zeros are put back. */
export function clockTime(text: string): string {
  if (/^\d\d?$/.test(text)) return text.padStart(4, "0");
  const parts = /^(\d\d?)((?::\d\d){1,2})(?:\.\d+)?\s?(?:([AP])M|Z|\+00:?00)?$/i.exec(text);
  if (!parts) return text;
  const hour = parts[3] ? (Number(parts[1]) % 12) + (/p/i.test(parts[3]) ? 12 : 0) : parts[1];
  return `${hour}${parts[2]}`;
}
