import { normalizeLocator } from "../orbit/locator.ts";
import { clockDigits } from "../typed-time.ts";
import { amateurHz, BAND_NAMES, bandAtMhz } from "./bands.ts";
import type { Fields } from "./fields.ts";

export type Checked = { ok: true; fields: Fields; remark?: string } | { ok: false; cause: string };

const CALL = /^(?=.*[\p{L}\d])[\p{L}\d/\-_.? ]{2,32}$/u;
const KNOWN_BANDS = new Set(BAND_NAMES);
const NUMBERS = ["FREQ", "FREQ_RX", "TX_PWR", "RX_PWR", "DISTANCE", "ANT_AZ", "ANT_EL", "ALTITUDE", "MY_ALTITUDE"];
const OTHER_DATES = ["QSO_DATE_OFF", "QSLRDATE", "QSLSDATE", "LOTW_QSLRDATE", "LOTW_QSLSDATE"];

const quoted = (value: string) => `"${value.length > 40 ? `${value.slice(0, 40)}…` : value}"`;

/** Upper case, with the slashed zero that operators like to type made a zero. */
export function tidyCall(call: string): string {
  return /^[A-Z\d/]*$/.test(call) ? call : call.normalize("NFKC").trim().toUpperCase().replaceAll("Ø", "0");
}

/** Loose, since old logs hold listeners' numbers and half-copied calls. */
export const isCallLike = (call: string): boolean => CALL.test(call);

/** YYYYMMDD from that or another year-first form; null when it is no day of the calendar. */
function tidyDate(text: string): string | null {
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text);
  if (!parts) return null;
  const [year, month, day] = [Number(parts[1]), Number(parts[2]), Number(parts[3])];
  if (year < 1900 || year > 2199 || month < 1 || month > 12 || day < 1) return null;
  if (day > 28 && Date.UTC(year, month - 1, day) >= Date.UTC(year, month, 1)) return null;
  return parts[0].length === 8 && !/\D/.test(text) ? text : String(year * 10_000 + month * 100 + day);
}

function tidyBand(fields: Fields, bandField: string, frequencyField: string): string | undefined {
  const band = fields[bandField];
  if (band !== undefined) {
    if (KNOWN_BANDS.has(band.toLowerCase())) return;
    const bare = band.toLowerCase().replace(/\s/g, "").replace(",", ".");
    const meant = [bare, `${bare}m`].find((name) => KNOWN_BANDS.has(name));
    if (meant) fields[bandField] = meant;
    return meant ? undefined : `${bandField} ${quoted(band)} is not an ADIF band; it is kept as written.`;
  }
  const written = fields[frequencyField];
  if (written === undefined) return;
  const mhz = Number(written);
  if (Number.isNaN(mhz)) return `${frequencyField} ${quoted(written)} is not a number, so the contact has no band.`;
  const bandAsWritten = bandAtMhz(mhz);
  if (bandAsWritten) {
    fields[bandField] = bandAsWritten;
  } else if (bandAtMhz(mhz / 1000)) {
    fields[bandField] = bandAtMhz(mhz / 1000);
    fields[frequencyField] = String(Number((mhz / 1000).toFixed(7)));
    return `${frequencyField} ${mhz} was read as kilohertz.`;
  }
}

/**
 * Checks the little that a contact must have (a call and a real date) and puts loose spellings into ADIF's form,
 * in place. Nothing is made up, and checking twice changes nothing more.
 */
export function checkContact(fields: Fields): Checked {
  if (!fields.CALL) return { ok: false, cause: "It has no callsign (CALL)." };
  const call = tidyCall(fields.CALL);
  if (!isCallLike(call)) return { ok: false, cause: `CALL ${quoted(fields.CALL)} is not a callsign.` };
  if (!fields.QSO_DATE) return { ok: false, cause: "It has no date (QSO_DATE)." };
  const date = tidyDate(fields.QSO_DATE);
  if (!date) return { ok: false, cause: `QSO_DATE ${quoted(fields.QSO_DATE)} is not a date such as 2024-03-31.` };
  if (fields.TIME_ON !== undefined) {
    const time = clockDigits(fields.TIME_ON);
    if (!time) return { ok: false, cause: `TIME_ON ${quoted(fields.TIME_ON)} is not a UTC time such as 14:05.` };
    fields.TIME_ON = time;
  }
  fields.CALL = call;
  fields.QSO_DATE = date;
  if (fields.TIME_OFF) fields.TIME_OFF = clockDigits(fields.TIME_OFF) ?? fields.TIME_OFF;
  for (const name of OTHER_DATES) if (fields[name]) fields[name] = tidyDate(fields[name]) ?? fields[name];
  for (const name of NUMBERS) {
    if (fields[name]?.includes(",")) fields[name] = fields[name].replace(/^(-?\d*),(\d+)$/, "$1.$2");
  }
  if (Number.isNaN(Number(fields.FREQ ?? 0))) fields.FREQ = String((amateurHz(fields.FREQ) ?? 0) / 1e6 || fields.FREQ);
  if (fields.GRIDSQUARE?.includes(" ")) fields.GRIDSQUARE = normalizeLocator(fields.GRIDSQUARE) ?? fields.GRIDSQUARE;
  const remark = tidyBand(fields, "BAND", "FREQ");
  if (fields.TIME_ON === undefined)
    return { ok: true, fields, remark: "It has no time; it is kept with its date alone." };
  return { ok: true, fields, remark };
}

/** Without spaces or controls, as most values are. A loop is several times as quick as a pattern on so few letters. */
function isBareAscii(value: string): boolean {
  for (let at = 0; at < value.length; at++) {
    const code = value.charCodeAt(at);
    if (code <= 32 || code > 126) return false;
  }
  return true;
}

/** Trims a value and gives it ADIF's line ends, so that it reads alike however its file was saved. */
export function tidyValue(value: string): string {
  if (isBareAscii(value)) return value;
  const trimmed = (value.endsWith("\0") ? value.replaceAll("\0", "") : value).trim();
  return /[\r\n]/.test(trimmed) ? trimmed.replace(/\r\r\n|\r\n|\r|\n/g, "\r\n") : trimmed;
}
