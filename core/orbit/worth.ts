/** Which passes are worth an operator's time, and which have an alarm. */
import type { Satellite } from "../radio/satellite-list.ts";
import type { Pass } from "./passes.ts";
import { isSamePass } from "./schedule.ts";

/** A lower pass is far away and short, and much of it lies behind roofs and trees. */
export const GOOD_PEAK_DEG = 20;

export interface PassFilter {
  /** A catalogue number, or a kind. A transponder sends no pictures of its own. */
  satellites: number | "pictures" | "all";
  leastPeakDeg: number;
}

export const WORTH_WORKING: PassFilter = { satellites: "pictures", leastPeakDeg: GOOD_PEAK_DEG };

/** One that stays up has a single row, and is of every kind. */
export function fits(pass: Pass, { satellites: wanted, leastPeakDeg }: PassFilter, listed: Satellite[]): boolean {
  if (typeof wanted === "number" && wanted !== pass.catalogNumber) return false;
  if (pass.cut) return true;
  const channels = listed.find(({ catalogNumber }) => catalogNumber === pass.catalogNumber)?.channels ?? [];
  const sendsPictures = channels.some(({ passbandHz }) => passbandHz === 0);
  return Math.round(pass.maxElevationDeg) >= leastPeakDeg && (wanted !== "pictures" || sendsPictures);
}

/** For one pass, or without `peakMs` for every good pass of the satellite. The word on one pass outranks that. */
export interface Alarm {
  catalogNumber: number;
  peakMs?: number;
  on: boolean;
}

export const isAlarmFor = (pass: Pass, { catalogNumber, peakMs }: Alarm): boolean =>
  peakMs !== undefined && isSamePass(pass, { catalogNumber, peakMs });

export const alarmsEveryPass = (alarms: Alarm[], catalogNumber: number): boolean =>
  alarms.some((alarm) => alarm.catalogNumber === catalogNumber && alarm.peakMs === undefined && alarm.on);

export function hasAlarm(pass: Pass, alarms: Alarm[]): boolean {
  const isGood = !pass.cut && Math.round(pass.maxElevationDeg) >= GOOD_PEAK_DEG;
  return (
    alarms.findLast((alarm) => isAlarmFor(pass, alarm))?.on ?? (isGood && alarmsEveryPass(alarms, pass.catalogNumber))
  );
}
