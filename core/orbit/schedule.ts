import type { Pass } from "./passes.ts";

/** A standing order: receive every pass of a satellite that climbs this high. */
export interface ArmRule {
  catalogNumber: number;
  channelId: string;
  minPeakDeg: number;
  /** 1 to 9; the higher wins a clash. */
  priority: number;
}

/** The operator's word on one pass, which outranks any rule. */
export interface PassChoice {
  catalogNumber: number;
  /** Any time near the pass's peak: new elements move a pass by seconds, and it must stay armed. */
  peakMs: number;
  armed: boolean;
  channelId: string;
  priority: number;
}

export interface Booking {
  channelId: string;
  priority: number;
  by: "operator" | "rule";
  /** The satellite whose pass has the station at the time, if this one lost a clash. */
  yieldsTo: number | null;
}

export interface ScheduledPass extends Pass {
  booking: Booking | null;
}

export const USUAL_PRIORITY = 5;

const SAME_PASS_MS = 10 * 60_000;
/** How long before its rise the operator can start tracking a pass. */
export const TRACKABLE_AHEAD_MS = 15 * 60_000;

/** Armed, and not beaten by another. */
export const isDue = ({ booking }: ScheduledPass): boolean => booking?.yieldsTo === null;

export const isSamePass = (pass: Pass, other: { catalogNumber: number; peakMs: number }): boolean =>
  pass.catalogNumber === other.catalogNumber &&
  other.peakMs > pass.aosMs - SAME_PASS_MS &&
  other.peakMs < pass.losMs + SAME_PASS_MS;

/**
 * Books the passes that are armed, in time order. Of two that overlap, the higher priority wins, then the one armed
 * singly, then the higher pass. A loser that clashes with no winner keeps its booking.
 */
export function schedule(passes: Pass[], rules: ArmRule[], choices: PassChoice[]): ScheduledPass[] {
  const scheduled = passes.map((pass) => ({ ...pass, booking: bookingFor(pass, rules, choices) }));
  const rank = ({ booking, maxElevationDeg }: ScheduledPass) =>
    (booking?.priority ?? 0) * 1000 + (booking?.by === "operator" ? 100 : 0) + maxElevationDeg;
  const winners: Pass[] = [];
  for (const pass of scheduled.toSorted((a, b) => rank(b) - rank(a))) {
    if (!pass.booking) continue;
    const rival = winners.find((winner) => winner.aosMs < pass.losMs && pass.aosMs < winner.losMs);
    if (rival) pass.booking.yieldsTo = rival.catalogNumber;
    else winners.push(pass);
  }
  return scheduled.sort((a, b) => a.aosMs - b.aosMs);
}

function bookingFor(pass: Pass, rules: ArmRule[], choices: PassChoice[]): Booking | null {
  const choice = choices.findLast((candidate) => isSamePass(pass, candidate));
  if (choice && !choice.armed) return null;
  const order =
    choice ??
    rules.find(
      (rule) => rule.catalogNumber === pass.catalogNumber && pass.maxElevationDeg >= rule.minPeakDeg && !pass.cut,
    );
  return order
    ? { channelId: order.channelId, priority: order.priority, by: choice ? "operator" : "rule", yieldsTo: null }
    : null;
}
