/** Figures as the whole studio writes them, whatever the locale. */

import { formatMegahertz } from "../../core/radio/frequency.ts";
import { isoDay } from "../../core/typed-time.ts";

export const utcDate = isoDay;
export const utcTime = (ms: number): string => new Date(ms).toISOString().slice(11, 19);
export const utcMinute = (ms: number): string => utcTime(ms).slice(0, 5);
export const utcMoment = (ms: number): string => `${utcDate(ms)} ${utcTime(ms)}`;

/** "14.230 MHz", with more places only when they matter. */
export const megahertz = (hz: number): string => `${formatMegahertz(hz)} MHz`;

/** "1:54", or "2:01:54". */
export function duration(seconds: number): string {
  const whole = Math.max(0, Math.round(seconds));
  const two = (value: number) => String(Math.floor(value)).padStart(2, "0");
  const head = whole >= 3600 ? `${Math.floor(whole / 3600)}:${two((whole / 60) % 60)}` : Math.floor(whole / 60);
  return `${head}:${two(whole % 60)}`;
}

export function signed(value: number, places = 0): string {
  const size = Math.abs(value).toFixed(places);
  return Number(size) === 0 ? size : `${value < 0 ? "−" : "+"}${size}`;
}

export { counted } from "../../core/logbook/wording.ts";
