import { DAY_MS, HOUR_MS, MINUTE_MS } from "../../core/clock.ts";
import type { Direction } from "../../core/orbit/observer.ts";
import type { Manoeuvre } from "../../core/orbit/rotor/plan.ts";
import type { Satellite } from "../../core/radio/satellite-list.ts";
import { duration, utcDate } from "../ui/format.ts";

const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

export const compass = (azimuthDeg: number): string => POINTS[((Math.round(azimuthDeg / 45) % 8) + 8) % 8];
export const degrees = (value: number, places = 0): string =>
  `${Number(value.toFixed(places)).toFixed(places).replace("-", "−")}°`;
export const bearing = ({ azimuthDeg, elevationDeg }: Direction): string =>
  `Az ${degrees(azimuthDeg)}  El ${degrees(elevationDeg)}`;

/** "145.803 210", as a rig shows it. */
export const dial = (hz: number): string => (hz / 1e6).toFixed(6).replace(/(\d{3})$/, "\u2009$1");

/** "12:03", "5 h 20 min" or "3 days". */
export function wait(ms: number): string {
  if (ms < HOUR_MS) return duration(ms / 1000);
  if (ms < 48 * HOUR_MS) return `${Math.floor(ms / HOUR_MS)} h ${Math.floor((ms % HOUR_MS) / 60_000)} min`;
  return `${Math.round(ms / 24 / HOUR_MS)} days`;
}

export const minutes = (ms: number): string => `${Math.max(1, Math.round(ms / MINUTE_MS))} min`;

export function age(ms: number): string {
  const hours = Math.abs(ms) / HOUR_MS;
  return hours < 48 ? `${Math.max(1, Math.round(hours))} h` : `${Math.round(hours / 24)} days`;
}

const WEEKDAY = new Intl.DateTimeFormat("en-GB", { weekday: "long", timeZone: "UTC" });

/** A time by this computer's zone, shifted so that the UTC formats show it. */
export const asLocal = (timeMs: number): number => timeMs - new Date(timeMs).getTimezoneOffset() * MINUTE_MS;

/** The local day. */
export function dayName(timeMs: number, nowMs: number): string {
  const [day, today] = [asLocal(timeMs), asLocal(nowMs)];
  if (utcDate(day) === utcDate(today)) return "Today";
  if (utcDate(day) === utcDate(today + DAY_MS)) return "Tomorrow";
  return `${WEEKDAY.format(day)} ${utcDate(day)}`;
}

const SHORT_DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

/** "25 Dec" for a time on another day than the rise, and otherwise "". */
export const otherDay = ({ aosMs }: { aosMs: number }, timeMs: number): string =>
  utcDate(timeMs) === utcDate(aosMs) ? "" : SHORT_DAY.format(timeMs);

export const nameOf = (satellites: Satellite[], catalogNumber: number): string =>
  satellites.find((satellite) => satellite.catalogNumber === catalogNumber)?.name ?? String(catalogNumber);

export const MANOEUVRES: Record<Manoeuvre, string> = {
  direct: "Direct",
  overlap: "Through the overlap",
  flip: "Flipped",
  "over-the-top": "Over the top",
  swing: "Round the end stop",
};
