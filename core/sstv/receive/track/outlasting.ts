import { mean, range } from "../../../dsp/statistics.ts";
import { type Mode, syncOf } from "../../mode.ts";
import type { HeardHeader } from "../detect/header.ts";
import { type Heard, heardUntilSeconds } from "../heard.ts";
import { pulseEvidence } from "../pulse-evidence.ts";
import { lineAt, linesBefore, type Tracking } from "./tracker.ts";

const CODE_SECONDS = 0.6;
/** The least evidence of syncs that overrules a header, by whether the header had its first leader. */
const OVERRULING = { whole: 3.5, partial: 1.2 };

/** Whether a picture's syncs went on through a header, which was then only a likeness of one. */
export function outlasts(heard: Heard, mode: Mode, tracking: Tracking, header: HeardHeader): boolean {
  const sync = syncOf(mode);
  if (!sync) return false;
  const { periodSeconds } = tracking;
  // The tracker may already have jumped to a new picture, so the old one's lines are counted on from before it.
  const last = lineAt(tracking, Math.max(0, linesBefore(tracking, header.startSeconds) - 2));
  const lastSync = last.startSeconds + sync.startMs / 1000;
  const hz = mode.band.syncHz + last.syncOffsetHz;
  const evidenceBetween = (fromSeconds: number, toSeconds: number): number => {
    const [first, end] = [fromSeconds, toSeconds].map((seconds) => Math.ceil((seconds - lastSync) / periodSeconds));
    const startsMs = range(end - first).map((line) => Math.round((lastSync + (first + line) * periodSeconds) * 1000));
    return mean(startsMs.map((atMs) => mean(pulseEvidence(heard, hz, sync.ms, atMs - 1, atMs + 2))));
  };
  const before = evidenceBetween(header.startSeconds - 6 * periodSeconds, header.startSeconds);
  const during = evidenceBetween(header.endSeconds - CODE_SECONDS, heardUntilSeconds(heard) - 0.08);
  return during > Math.max(header.isWhole ? OVERRULING.whole : OVERRULING.partial, 0.45 * before);
}
