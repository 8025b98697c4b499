import { centred, peakOffset } from "../../dsp/statistics.ts";
import { LONGEST_FADE_SECONDS, LONGEST_PICTURE_SECONDS, PATIENCE_SECONDS, type Scan, type Scanner } from "./scanner.ts";
import { Sheet } from "./sheet.ts";
import { SURE_LIKENESS, SyncPattern } from "./sync-pattern.ts";
import { WordClock } from "./word-clock.ts";

const SEARCH_LINES = 8;
const LOOKAHEAD_LINES = 3;
/** A recording may begin or end this far inside a line, as a share of it, and still hold the line. */
const EDGE_TOLERANCE = 0.01;
const PHASE_GAIN = 0.04;
const RATE_GAIN = 0.0004;
const IN_SYNC_SECONDS = 5;
const JUMP_MARGIN = 0.22;
const PROBE_WORDS = 0.5;
const CLOCK_LEARNING_LINES = 60;

/**
 * For formats with sync in every line. The subcarrier's clock does the real work; the sync only says where lines
 * begin, and says it again after cycles were lost in a fade or samples in the sound card.
 */
export class SyncScanner implements Scanner {
  private readonly pattern: SyncPattern;
  private readonly wordClock = new WordClock();
  private sheet: Sheet | null = null;
  private atSeconds = 0;
  private driftSeconds = 0;
  private usualLikeness = 0;
  private syncedLines = 0;
  private lastSyncSeconds = 0;
  private nextSearchSeconds = 0;

  constructor(private readonly scan: Scan) {
    this.pattern = new SyncPattern(scan.format);
  }

  get inSync(): boolean {
    return this.syncedLines > 0 && this.atSeconds - this.lastSyncSeconds < IN_SYNC_SECONDS;
  }

  advance(last: boolean): number | null {
    const { video } = this.scan;
    const { lineSeconds } = this.pattern;
    this.sheet ??= this.acquire(last);
    if (!this.sheet) {
      return last || (this.atSeconds > PATIENCE_SECONDS && this.linesAhead() < SEARCH_LINES) ? video.endSeconds : null;
    }
    while (this.linesAhead() >= (last ? 1 : LOOKAHEAD_LINES + 1)) {
      const synced = this.follow();
      if (synced) this.lastSyncSeconds = this.atSeconds;
      const startSeconds = this.atSeconds + this.wordClock.offsetWords * this.pattern.wordSeconds;
      this.sheet.addLine(startSeconds, lineSeconds, synced);
      this.atSeconds += lineSeconds + this.driftSeconds;
      const lost = this.atSeconds - this.lastSyncSeconds > 2 * LONGEST_FADE_SECONDS;
      if (lost || this.sheet.silentSeconds > LONGEST_FADE_SECONDS || this.sheet.seconds >= LONGEST_PICTURE_SECONDS) {
        this.sheet.finish({ complete: true, endSeconds: lost ? this.lastSyncSeconds + lineSeconds : undefined });
        return this.atSeconds;
      }
    }
    this.sheet.sendRows();
    video.forgetBefore(this.atSeconds - 2 * lineSeconds);
    if (!last) return null;
    this.sheet.finish({ complete: this.sheet.seconds >= 60 });
    return video.endSeconds;
  }

  private linesAhead(): number {
    return Math.floor((this.scan.video.endSeconds - this.atSeconds) / this.pattern.lineSeconds + EDGE_TOLERANCE);
  }

  private acquire(last: boolean): Sheet | null {
    const { video, forced } = this.scan;
    const { lineSeconds } = this.pattern;
    let best = { likeness: forced ? 0 : SURE_LIKENESS, atSeconds: Number.NaN };
    // The clearest stretch decides: in noise, a sync that is one cycle out can look as good as the right one.
    while (this.linesAhead() >= (last ? 2 : SEARCH_LINES)) {
      const lines = this.linesAhead() < 2 * SEARCH_LINES ? this.linesAhead() : SEARCH_LINES;
      const { likeness, afterSeconds } = this.pattern.search(video, this.atSeconds, lines);
      const heard = video.quality(this.atSeconds, lines * lineSeconds).present;
      if (heard && likeness > best.likeness) best = { likeness, atSeconds: this.atSeconds + afterSeconds };
      this.atSeconds += lines * lineSeconds;
    }
    return Number.isNaN(best.atSeconds) ? null : this.begin(best.atSeconds);
  }

  /** Goes back from a line known to be good to where the subcarrier rose out of the noise. */
  private begin(syncSeconds: number): Sheet {
    const { video } = this.scan;
    const { lineSeconds } = this.pattern;
    const heard = (at: number) => video.quality(at, lineSeconds).present;
    this.atSeconds = syncSeconds;
    while (!heard(this.atSeconds) && this.linesAhead() > 2) this.atSeconds += lineSeconds;
    for (let at = this.atSeconds; at > -EDGE_TOLERANCE * lineSeconds; at -= lineSeconds) {
      if (heard(at)) this.atSeconds = at;
      else if (this.atSeconds - at > LONGEST_FADE_SECONDS / 4) break;
    }
    this.lastSyncSeconds = syncSeconds;
    this.usualLikeness = SURE_LIKENESS;
    this.syncedLines = SEARCH_LINES;
    for (
      let at = syncSeconds;
      at + lineSeconds < Math.min(video.endSeconds, syncSeconds + 30 * lineSeconds);
      at += lineSeconds
    ) {
      this.wordClock.observe(video, at, this.pattern.wordSeconds, this.scan.format.width);
    }
    return new Sheet(this.scan, this.atSeconds);
  }

  /** Keeps `atSeconds` on the sync, and says whether this line has one. */
  private follow(): boolean {
    const { video, format } = this.scan;
    const { pattern } = this;
    let likeness = pattern.likenessAt(video, this.atSeconds);
    if (likeness < 0.75 * this.usualLikeness) likeness = this.regain(likeness);
    if (likeness < 0.35) return false;

    this.syncedLines++;
    this.usualLikeness += 0.1 * (likeness - this.usualLikeness);
    const probe = PROBE_WORDS * pattern.wordSeconds;
    const [early, late] = [-probe, probe].map((shift) => pattern.likenessAt(video, this.atSeconds + shift));
    const error = probe * peakOffset(early, likeness, late) * likeness ** 2;
    this.atSeconds += error * Math.max(PHASE_GAIN, 1 / (this.syncedLines + 1));
    this.driftSeconds += error * RATE_GAIN;
    if (this.syncedLines < CLOCK_LEARNING_LINES || this.syncedLines % 8 === 0) {
      this.wordClock.observe(video, this.atSeconds, pattern.wordSeconds, format.width);
    }
    return true;
  }

  /** Moves to where the coming lines have their sync, if this line has it there too. */
  private regain(likeness: number): number {
    const { video } = this.scan;
    const { pattern } = this;
    if (this.atSeconds < this.nextSearchSeconds || !video.quality(this.atSeconds, pattern.lineSeconds).present)
      return likeness;
    const lines = Math.min(LOOKAHEAD_LINES + 1, this.linesAhead());
    const match = pattern.search(video, this.atSeconds, lines);
    // Where these lines have no sync elsewhere, there is no use in asking again about each of them.
    if (match.likeness < SURE_LIKENESS || match.likenessUnmoved > match.likeness - 0.05) {
      this.nextSearchSeconds = this.atSeconds + (lines - 1.5) * pattern.lineSeconds;
    }
    const jump = centred(match.afterSeconds, pattern.lineSeconds);
    const there = pattern.likenessAt(video, this.atSeconds + jump);
    const clearlyBetter = match.likeness > Math.max(SURE_LIKENESS, match.likenessUnmoved + JUMP_MARGIN);
    if (!clearlyBetter || there < likeness + JUMP_MARGIN) return likeness;
    // Small jumps soon after one another mean that the lines are not quite locked to the subcarrier.
    if (Math.abs(jump) < 1.4 * pattern.wordSeconds) this.driftSeconds += jump / Math.max(4, this.syncedLines + 1);
    this.atSeconds += jump;
    this.syncedLines = 0;
    return there;
  }
}
