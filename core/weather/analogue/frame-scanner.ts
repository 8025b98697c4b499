import { STOP_TONE_HZ } from "../formats.ts";
import { findMargin, findSlant, realign } from "./alignment.ts";
import { findTone } from "./line-tests.ts";
import { type Opening, Preamble, START_TONES_HZ } from "./preamble.ts";
import { LONGEST_FADE_SECONDS, LONGEST_PICTURE_SECONDS, PATIENCE_SECONDS, type Scan, type Scanner } from "./scanner.ts";
import { Sheet } from "./sheet.ts";

const CLOSING_TONES_HZ = [STOP_TONE_HZ, ...START_TONES_HZ];
const CLOSING_TONE_SECONDS = 2;
/** How far a sound card's clock may be out, and how far it may still be after phasing. */
const SLANT_RANGE = { late: 1500e-6, phased: 40e-6 };
/** The share of the last line that may be missing. Any other line waits until it is whole. */
const EDGE_TOLERANCE = 0.02;

/** For formats that are phased once and then run free: HF fax, WEFAX and their kin. */
export class FrameScanner implements Scanner {
  private readonly preamble: Preamble;
  private frame: { opening: Opening; sheet: Sheet } | null = null;
  private atSeconds = 0;
  private tone: { hz: number; sinceSeconds: number } | null = null;

  constructor(private readonly scan: Scan) {
    this.preamble = new Preamble(scan);
  }

  advance(last: boolean): number | null {
    const { video } = this.scan;
    this.frame ??= this.open(last);
    if (!this.frame) {
      const { atSeconds, heardSeconds } = this.preamble;
      const inVain = atSeconds - heardSeconds > PATIENCE_SECONDS || atSeconds > 10 * PATIENCE_SECONDS;
      return last || inVain ? video.endSeconds : null;
    }
    const { opening, sheet } = this.frame;
    const { lineSeconds, format, phased } = opening;
    while (this.atSeconds + (last ? 1 - EDGE_TOLERANCE : 1) * lineSeconds <= video.endSeconds) {
      const hz = findTone(video, this.atSeconds, lineSeconds, CLOSING_TONES_HZ);
      if (hz !== this.tone?.hz) this.tone = hz === null ? null : { hz, sinceSeconds: this.atSeconds };
      sheet.addLine(this.atSeconds, lineSeconds, false);
      this.atSeconds += lineSeconds;
      if (this.tone && this.atSeconds - this.tone.sinceSeconds >= CLOSING_TONE_SECONDS) {
        this.finish(opening, sheet, phased && hz === STOP_TONE_HZ);
        return this.tone.sinceSeconds;
      }
      const full = phased && sheet.height === format.frameLines;
      if (full || sheet.silentSeconds > LONGEST_FADE_SECONDS || sheet.seconds >= LONGEST_PICTURE_SECONDS) {
        this.finish(opening, sheet, full || (format.signal !== "fax" && !format.frameLines));
        return this.atSeconds;
      }
    }
    sheet.sendRows();
    video.forgetBefore(this.atSeconds - lineSeconds);
    if (!last) return null;
    this.finish(opening, sheet, phased && this.tone?.hz === STOP_TONE_HZ);
    return video.endSeconds;
  }

  private open(last: boolean) {
    const found = this.preamble.advance(last);
    if (!found) return null;
    const opening = found.phased ? found : this.guessPhase(found);
    this.atSeconds = opening.startSeconds;
    return { opening, sheet: new Sheet({ ...this.scan, format: opening.format }, opening.startSeconds) };
  }

  /** After a late start, the picture's own margin and upright lines have to do for phasing. */
  private guessPhase(opening: Opening): Opening {
    const { video } = this.scan;
    const { startSeconds, lineSeconds, format } = opening;
    const { width } = format;
    const height = Math.floor((video.endSeconds - startSeconds) / lineSeconds);
    const values = video.read(startSeconds, height * lineSeconds, height * width);
    const slant = format.signal === "fax" ? findSlant(values, width, SLANT_RANGE.late) : 0;
    const margin = findMargin(realign(values, width, 0, slant), width) / width;
    return { ...opening, startSeconds: startSeconds + margin * lineSeconds, lineSeconds: lineSeconds * (1 + slant) };
  }

  private finish({ format, phased, clockKnown }: Opening, sheet: Sheet, complete: boolean): void {
    sheet.finish({
      complete,
      endSeconds: this.tone?.sinceSeconds,
      slantRange: format.signal === "fax" ? SLANT_RANGE[clockKnown ? "phased" : "late"] : 0,
      findMargin: !phased,
    });
  }
}
