/** Where to start following a picture, from each kind of evidence that there is one. */
import { lineMs, type Mode, syncOf } from "../mode.ts";
import { FAX_PHASING_LINES } from "../signalling.ts";
import type { HeardHeader } from "./detect/header.ts";
import type { Lock } from "./detect/identify.ts";
import { findAvtCountdown, followsFaxStart } from "./detect/preambles.ts";
import type { Heard } from "./heard.ts";
import type { Seed } from "./track/tracker.ts";

export const seedAt = (mode: Mode, firstLineSeconds: number, offsetHz: number, anchored: boolean): Seed => ({
  mode,
  firstLineSeconds,
  anchored,
  periodSeconds: lineMs(mode) / 1000,
  offsetHz,
});

/** Nothing if the countdown that must follow an AVT header is not there. */
export function seedFromHeader(heard: Heard, header: HeardHeader, mode: Mode): Seed | undefined {
  const { endSeconds, offsetHz } = header;
  if (mode.header.kind !== "avt") return seedAt(mode, endSeconds + mode.leadSyncMs / 1000, offsetHz, true);
  const countdown = findAvtCountdown(heard, endSeconds, mode.header.modeBits, offsetHz);
  if (!countdown) return undefined;
  const seed = seedAt(mode, countdown.endSeconds, offsetHz, true);
  return { ...seed, periodSeconds: seed.periodSeconds * countdown.clockRatio };
}

/** Goes back from the lock as far as `notBeforeSeconds`, or to a header whose code was wrong but whose time fits. */
export function seedFromLock(lock: Lock, notBeforeSeconds: number, header: HeardHeader | undefined): Seed {
  const { mode, offsetHz } = lock;
  const periodSeconds = lock.periodMs / 1000;
  const lineSeconds = lock.syncSeconds - ((syncOf(mode)?.startMs ?? 0) / lineMs(mode)) * periodSeconds;
  if (header && header.endSeconds >= notBeforeSeconds - 1 && Math.abs(header.offsetHz - offsetHz) < 60) {
    const lines = (lineSeconds - header.endSeconds - mode.leadSyncMs / 1000) / periodSeconds;
    const missSeconds = Math.abs(lines - Math.round(lines)) * periodSeconds;
    if (lines < mode.lineCount && missSeconds < 0.035) {
      return {
        mode,
        firstLineSeconds: lineSeconds - Math.round(lines) * periodSeconds,
        anchored: true,
        periodSeconds,
        offsetHz,
      };
    }
  }
  const lines = Math.max(0, Math.floor((lineSeconds - notBeforeSeconds) / periodSeconds + 0.1));
  return { mode, firstLineSeconds: lineSeconds - lines * periodSeconds, anchored: false, periodSeconds, offsetHz };
}

/** A FAX480 picture that was heard from its start tone begins after its phasing lines. */
export function seedAfterPhasing(heard: Heard, seed: Seed, firstHeardSeconds: number): Seed | undefined {
  if (seed.mode.header.kind !== "fax" || !followsFaxStart(heard, firstHeardSeconds, seed.offsetHz)) return undefined;
  return { ...seed, firstLineSeconds: firstHeardSeconds + FAX_PHASING_LINES * seed.periodSeconds, anchored: true };
}
