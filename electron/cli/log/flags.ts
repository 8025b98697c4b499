import { DAY_MS } from "../../../core/clock.ts";
import { InputError } from "../../../core/input-error.ts";
import type { QslFilter } from "../../../core/logbook/contact.ts";
import type { ContactFilter } from "../../../core/logbook/contact-query.ts";
import { adifDateAndTime, startedAtMs } from "../../../core/logbook/fields.ts";
import { typedDay } from "../../../core/typed-time.ts";

export interface Flags {
  data: string;
  json?: boolean;
}

export interface FilterFlags extends Flags {
  search?: string;
  call?: string;
  band?: string;
  mode?: string;
  from?: string;
  to?: string;
  qsl?: QslFilter;
}

/** YYYYMMDD. */
export function dateFlag(flag: string, text: string): string {
  try {
    return adifDateAndTime(typedDay(text, Date.now())).date;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${flag} ${error.message}`) : error;
  }
}

export function filterOf({ search, call, band, mode, from, to, qsl }: FilterFlags): ContactFilter {
  const fromMs = from ? startedAtMs({ QSO_DATE: dateFlag("--from", from) }) : undefined;
  const untilMs = to ? startedAtMs({ QSO_DATE: dateFlag("--to", to) }) + DAY_MS : undefined;
  return { text: search, call, band, mode, fromMs, untilMs, qsl };
}

/** Text from a file must not be able to drive the terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, " ");

export function print({ json }: Flags, data: object, text: string): void {
  console.log(json ? JSON.stringify(data) : printable(text));
}
