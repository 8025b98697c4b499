/** Whether a picture's syncs go on: through another station's header, or past the picture's last line. */
import { around, centred, mean, range } from "../../../dsp/statistics.ts";
import { lineMs, type Mode, syncOf } from "../../mode.ts";
import type { HeardHeader } from "../detect/header.ts";
import { type Heard, heardUntilSeconds, meanPower } from "../heard.ts";
import { pulseEvidence } from "../pulse-evidence.ts";
import { seedFromHeader } from "../seeds.ts";
import { lineAt, linesBefore, seedTracking, type Tracking } from "./tracker.ts";

const CODE_SECONDS = 0.6;
/** The least evidence of syncs that overrules a header at once, by whether the header had its first leader. */
const OVERRULING = { whole: 3.5, partial: 1.2 };
/** Under a second station as strong, a sync keeps rather more than this share of its evidence. */
const GOES_ON = { evidence: 2.2, share: 0.22 };
/** A stronger station hides the first. It has this long to give up. */
const HIDDEN = { powerRatio: 2.5, seconds: 10 };
const LINES_PAST_THE_END = 5;

/** The picture's syncs, counted on with the clock held from one of its lines. */
function heldSyncs(heard: Heard, mode: Mode, tracking: Tracking, line: number) {
  const { periodSeconds } = tracking;
  const sync = syncOf(mode) ?? { startMs: 0, ms: 0 };
  const { startSeconds, syncOffsetHz } = lineAt(tracking, Math.max(0, line));
  const origin = startSeconds + (sync.startMs * periodSeconds) / lineMs(mode);
  const evidenceAt = (seconds: number): number => {
    const atMs = Math.round(seconds * 1000);
    return mean(pulseEvidence(heard, mode.band.syncHz + syncOffsetHz, sync.ms, atMs - 1, atMs + 2));
  };
  return {
    between(fromSeconds: number, toSeconds: number): number[] {
      const [first, end] = [fromSeconds, toSeconds].map((seconds) => Math.ceil((seconds - origin) / periodSeconds));
      return range(end - first).map((i) => origin + (first + i) * periodSeconds);
    },
    evidenceOf: (startsSeconds: number[]): number => mean(startsSeconds.map(evidenceAt)),
  };
}

/** Whether the picture that follows a header has a sync of its own about then. */
function isNewcomers({ mode, endSeconds, clockRatio }: HeardHeader, seconds: number): boolean {
  const sync = mode && syncOf(mode);
  if (!mode || !sync || seconds < endSeconds - 0.03) return false;
  const sinceMs = (1000 * (seconds - endSeconds)) / clockRatio - mode.leadSyncMs - sync.startMs;
  return Math.abs(centred(sinceMs, lineMs(mode))) < sync.ms + 4;
}

/** Of the latest syncs of the picture that follows a header, whose clock is not yet known. */
function newcomerEvidence(heard: Heard, header: HeardHeader, nowSeconds: number): number {
  const { mode } = header;
  const seed = mode && syncOf(mode) && seedFromHeader(heard, header, mode);
  if (!seed) return 0;
  const { between, evidenceOf } = heldSyncs(heard, seed.mode, seedTracking(seed), 0);
  const recent = between(header.endSeconds + 0.02, nowSeconds).slice(-4);
  return Math.max(...around(0, 0.008, 0.002).map((shift) => evidenceOf(recent.map((seconds) => seconds + shift))));
}

/**
 * Whether the picture went on through a header, which was then another station's or only a likeness of one.
 * Undefined until enough has been heard to tell, unless `mustSay`.
 */
export function outlasts(
  heard: Heard,
  mode: Mode,
  tracking: Tracking,
  header: HeardHeader,
  mustSay: boolean,
): boolean | undefined {
  if (!syncOf(mode)) return false;
  const { periodSeconds } = tracking;
  const { startSeconds, endSeconds } = header;
  const nowSeconds = heardUntilSeconds(heard) - 0.08;
  // The tracker may already have jumped to a new picture, so the old one's lines are counted on from before it.
  const { between, evidenceOf } = heldSyncs(heard, mode, tracking, linesBefore(tracking, startSeconds) - 2);
  const own = (fromSeconds: number, toSeconds: number): number[] =>
    between(fromSeconds, toSeconds).filter((seconds) => !isNewcomers(header, seconds));
  const before = evidenceOf(between(startSeconds - 6 * periodSeconds, startSeconds));
  const during = evidenceOf(own(endSeconds - CODE_SECONDS, Math.min(nowSeconds, endSeconds + CODE_SECONDS)));
  if (during > Math.max(header.isWhole ? OVERRULING.whole : OVERRULING.partial, 0.45 * before)) return true;
  if (before < GOES_ON.evidence) return false;

  const needed = Math.max(3, Math.ceil(0.8 / periodSeconds));
  const recent = own(endSeconds, nowSeconds).slice(-needed);
  const least = Math.max(GOES_ON.evidence, GOES_ON.share * before);
  const isLeading = (): boolean =>
    evidenceOf(recent) > Math.max(least, 0.8 * newcomerEvidence(heard, header, nowSeconds));
  if (recent.length === needed && isLeading()) return true;
  const powerFrom = (seconds: number): number => meanPower(heard, seconds, seconds + 0.6);
  const mayBeHidden =
    powerFrom(startSeconds) > HIDDEN.powerRatio * powerFrom(startSeconds - 1) ||
    Math.max(evidenceOf(own(startSeconds, endSeconds - CODE_SECONDS / 2)), evidenceOf(recent)) > least;
  const isSettled = (recent.length === needed && !mayBeHidden) || nowSeconds > endSeconds + HIDDEN.seconds;
  return isSettled || mustSay ? false : undefined;
}

/** Whether the syncs go on well past line `end`. Undefined until enough has been heard to tell. */
export function overruns(heard: Heard, mode: Mode, tracking: Tracking, end: number): boolean | undefined {
  const { between, evidenceOf } = heldSyncs(heard, mode, tracking, end - 1);
  const [from, at, past, to] = [-6, 0, 2, LINES_PAST_THE_END].map(
    (lines) => lineAt(tracking, end - 1).startSeconds + (lines + 0.9) * tracking.periodSeconds,
  );
  if (heardUntilSeconds(heard) - 0.08 < to) return undefined;
  return evidenceOf(between(past, to)) > Math.max(GOES_ON.evidence, 0.45 * evidenceOf(between(from, at)));
}

/** Whether the latest syncs are where the tracked lines say, and as plain as theirs. */
export function keepsTime(heard: Heard, mode: Mode, tracking: Tracking): boolean {
  const last = tracking.lines.length - 1;
  const { between, evidenceOf } = heldSyncs(heard, mode, tracking, last);
  const [tracked, latest] = [tracking.lines[last].startSeconds, heardUntilSeconds(heard) - 0.08].map((seconds) =>
    evidenceOf(between(seconds - 3 * tracking.periodSeconds, seconds)),
  );
  return tracking.lines[last].present && latest > Math.max(GOES_ON.evidence, 0.7 * tracked);
}
