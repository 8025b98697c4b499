import { tidyCall } from "../check-contact.ts";
import type { CountryFile, Entity, Place } from "./country-file.ts";
import { DELETED_ENTITIES } from "./deleted-entities.ts";
import { formerEntity } from "./former-prefixes.ts";

/** Suffixes that tell how a station works, not where, though some look like a prefix (M, LH, YL). */
const MANNER = /^([A-Z]|QRPP?|QRO|LH|LGT|LT|YL|FF|AE|AG|KT|PM|MOBILE|PORTABLE|[A-Z]{4,}|\d{2,})$/;
/** At sea or in the air, which counts for no entity. */
const UNDER_WAY = /^(MM|AM)\d?$/;
const FULL_CALL = /^[A-Z\d]*[A-Z][A-Z\d]*\d[A-Z]+$/;
const GUANTANAMO = 105;
const UNITED_STATES = 291;
const RUSSIA = [15, 54, 126];

export const entityNumbered = (file: CountryFile, number: number): Entity | undefined =>
  file.entities.get(number) ?? DELETED_ENTITIES.get(number);

function byPrefix(file: CountryFile, text: string, date?: string): Place | null {
  const former = date && formerEntity(text, date);
  if (former) return entityNumbered(file, former) ?? null;
  for (let length = Math.min(text.length, file.longestPrefix.get(text.slice(0, 2)) ?? 1); length > 0; length--) {
    const place = file.prefixes.get(text.slice(0, length));
    // KG4 with one or three letters is an ordinary call in the fourth district.
    if (place && (place.number !== GUANTANAMO || /^KG4([A-Z]{2})?$/.test(text))) return place;
  }
  return null;
}

function byCall(file: CountryFile, call: string, date?: string): Place | null {
  if (date && formerEntity(call, date)) return byPrefix(file, call, date);
  return file.exactCalls.get(call) ?? byPrefix(file, call);
}

/** W1AW/4 or UA3AA/9: the same call in another district. */
function inDistrict(file: CountryFile, call: string, digit: string, date?: string): Place | null {
  // A district digit after any American call, KH6 and KL7 too, means the mainland.
  if (/^([KNW]|A[A-L])/.test(call) && !(date && formerEntity(call, date))) return byPrefix(file, `W${digit}`);
  const home = byCall(file, call, date);
  // In Russia the letter after the digit names a region of the home district, and means nothing in the new one.
  if (home && RUSSIA.includes(home.number)) return byPrefix(file, `UA${digit}`);
  return byPrefix(file, call.replace(/\d[A-Z]*$/, digit), date) ?? home;
}

/** Of W1AW/KH6 or VP2E/K1AA, the part that names the place comes first. */
function placeFirst(file: CountryFile, parts: string[]): string[] {
  const callLikeness = (part: string) => (file.prefixes.has(part) ? 0 : FULL_CALL.test(part) ? 100 : 10) + part.length;
  if (parts.every((part) => callLikeness(part) < 100)) return parts;
  return parts.toSorted((a, b) => callLikeness(a) - callLikeness(b));
}

/** Where a callsign is, or null for no entity. With a date (YYYYMMDD), where it was on that day. */
export function locateCall(file: CountryFile, written: string, date?: string): Place | null {
  const call = tidyCall(written);
  if (!/^[A-Z\d/]{2,32}$/.test(call)) return null;
  if (!call.includes("/")) return /\d/.test(call) || file.exactCalls.has(call) ? byCall(file, call, date) : null;

  const parts = call.split("/").filter(Boolean);
  for (;;) {
    const exact = parts.length > 1 && file.exactCalls.get(parts.join("/"));
    if (exact) return exact;
    const last = parts[parts.length - 1];
    if (parts.length > 1 && UNDER_WAY.test(last)) return null;
    // F, G and I name a country; the other lone letters are manners, or provinces in Argentina.
    const isCountry = /^[FGIKW]$/.test(last) && parts.length === 2 && !/^(L[O-W]|A[YZ])/.test(call);
    if (parts.length < 2 || !MANNER.test(last) || isCountry) break;
    parts.pop();
  }
  if (parts.length < 2) return /\d/.test(parts[0] ?? "") ? byCall(file, parts[0], date) : null;

  const digit = /^\d$/.test(parts[parts.length - 1]) ? parts.pop() : undefined;
  if (digit && parts.length === 1) return inDistrict(file, parts[0], digit, date);
  for (const part of placeFirst(file, parts)) {
    const place = FULL_CALL.test(part) ? byCall(file, part, date) : byPrefix(file, part, date);
    if (place) return place.number === UNITED_STATES && digit ? byPrefix(file, `W${digit}`) : place;
  }
  return null;
}
