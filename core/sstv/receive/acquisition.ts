import { centred } from "../../dsp/statistics.ts";
import { isFreeRunning, type Mode, syncOf } from "../mode.ts";
import { assemble } from "./assemble.ts";
import { ID_OPENING_SECONDS, readStationId } from "./detect/fsk.ts";
import type { HeardHeader } from "./detect/header.ts";
import { findFrameSync } from "./detect/preambles.ts";
import { frameFor, heardLines, MISCOUNT_LINES, placed, stopsAbruptly, timedMode } from "./framing.ts";
import type { FrontEnd } from "./front-end.ts";
import { type Heard, heardUntilSeconds } from "./heard.ts";
import type { Reception } from "./reception.ts";
import { likeliestRestart, partedAt, plainRestart } from "./restart.ts";
import type { Sideband } from "./sideband.ts";
import { outlasts, overruns } from "./track/outlasting.ts";
import { withShortfall } from "./track/recount.ts";
import { Refitter, WAIT_SECONDS } from "./track/refitter.ts";
import type { HeardLine } from "./track/track.ts";
import { endLineOf, lineAt, linesBefore, type Seam, type Seed, type Tracking } from "./track/tracker.ts";
import { withWobble } from "./track/wobble.ts";

/** How long the clock is held through a fade. A header says that more is to come, so it earns longer. */
const HOLD_SECONDS = { header: 60, sync: 30, operator: Number.POSITIVE_INFINITY };
const FREE_RUNNING_HOLD_SECONDS = 3;
/** A header with no line after it for this long was not the start of a picture. */
const UNCONFIRMED_SECONDS = 20;
/** Speech can pass for a header, and given long enough something else passes for a few lines. */
const CHANCE = { waitedSeconds: 5, heardShare: 0.25 };
const FEWEST_LINES = { header: 3, sync: 6, operator: 0 };
/** A picture that seems to stop this close to its end has more likely faded. */
const LAST_FADE_SECONDS = 2.5;
/** A header that ends later than this after the last line can have covered none of the picture. */
const LAST_LINE_SECONDS = 0.5;

export interface Ending {
  seconds: number;
  /** The picture that follows with no header: a classic frame, or a restart. */
  next?: Seed;
}

export interface Manner {
  /** The operator chose the mode. */
  isForced: boolean;
  /** Someone sees the lines as they come. */
  isWatched: boolean;
}

/** One picture, from when it is first heard until it is over. Line numbers here are the tracker's. */
export class Acquisition {
  readonly seed: Seed;
  readonly startedBy: Reception["startedBy"];
  readonly #frontEnd: FrontEnd;
  readonly #refitter: Refitter;
  /** Whether a classic frame may turn out to be of a larger kind. */
  readonly #mayGrow: boolean;
  #isFinished = false;
  #wasRestarted = false;
  #lastId?: { asked: string; reading: ReturnType<typeof readStationId> };
  readonly #doubledSeconds: number[] = [];

  constructor(frontEnd: FrontEnd, seed: Seed, startedBy: Reception["startedBy"], { isForced, isWatched }: Manner) {
    this.seed = seed;
    this.startedBy = startedBy;
    this.#frontEnd = frontEnd;
    this.#refitter = new Refitter(seed, isWatched);
    this.#mayGrow = isFreeRunning(seed.mode) && !isForced;
  }

  get mode(): Mode {
    const { mode } = this.seed;
    const lines = this.#endLine - this.#firstLine;
    // A part frame is taken to be of the same kind as the frame before it.
    const isPart = !this.#isFinished || Math.abs(frameFor(lines).lineCount - lines) > MISCOUNT_LINES;
    return timedMode(this.#mayGrow ? frameFor(isPart ? Math.max(lines, mode.lineCount) : lines) : mode, this.#tracking);
  }

  get sideband(): Sideband {
    return this.#frontEnd.sideband(this.seed.isMirrored);
  }

  get startSeconds(): number {
    return this.#lineSeconds(this.#firstLine);
  }

  get periodSeconds(): number {
    return this.#tracking.periodSeconds;
  }

  get offsetHz(): number {
    return lineAt(this.#tracking, this.#endLine).syncOffsetHz;
  }

  get linesHeard(): number {
    return this.#tracking.lines.filter(({ present }) => present).length;
  }

  /** The end of the last line that was heard, once no more have followed it. */
  get lostSinceSeconds(): number | undefined {
    return this.#tracking.lines.length - this.#endLine >= 3 ? this.#lineSeconds(this.#endLine) : undefined;
  }

  /** The lines that have wholly arrived by now, from the top of the picture. */
  get linesSoFar(): HeardLine[] {
    const { mode } = this;
    const arrived = linesBefore(this.#tracking, this.#nowSeconds - this.#tracking.periodSeconds);
    const lines = heardLines(
      mode,
      this.#tracking,
      this.#firstLine,
      Math.min(arrived, this.#firstLine + mode.lineCount),
    );
    const known = placed(this.#heard, mode, lines.slice(0, 32), false);
    const shift = known[0]?.line ?? 0;
    return lines.map((line) => ({ ...line, line: line.line + shift })).slice(0, mode.lineCount - shift);
  }

  /** Whether one of its syncs would begin then. */
  isInStep(syncSeconds: number): boolean {
    const lastSync = this.#lineSeconds(this.#endLine) + (syncOf(this.seed.mode)?.startMs ?? 0) / 1000;
    return Math.abs(centred(syncSeconds - lastSync, this.periodSeconds)) < 0.005;
  }

  /** Whether the picture went on through this header. Undefined until that can be told, unless `mustSay`. */
  outlasts(header: HeardHeader, mustSay: boolean): boolean | undefined {
    if (this.#refitter.fittedSeconds < header.startSeconds - WAIT_SECONDS.watched)
      this.#fit(header.startSeconds, false);
    if (this.linesHeard === 0 || header.endSeconds > this.#fullSeconds + LAST_LINE_SECONDS) return false;
    const goesOn = outlasts(this.#heard, this.seed.mode, this.#tracking, header, mustSay);
    if (goesOn && header.isWhole && header.mode) this.#doubledSeconds.push(header.startSeconds);
    return goesOn;
  }

  /** Follows the signal up to now, and says when the picture is over. */
  advance(isLast: boolean): Ending | undefined {
    const now = this.#nowSeconds;
    const isOver = now >= this.#dueSeconds;
    const isFitDue = isLast || this.#refitter.isDue(this.#heard);
    if (!isFitDue && !isOver) return undefined;
    if (isFitDue || this.#refitter.fittedSeconds < this.#fullSeconds) this.#fit(now, isOver);
    return this.#frameEnding() ?? this.#plainRestart() ?? this.#ending(now, isLast);
  }

  /** The picture as it stood at `untilSeconds`, or nothing if too little was heard. */
  finish(untilSeconds: number): Reception | undefined {
    const heard = this.#heard;
    this.#isFinished = true;
    this.#fit(untilSeconds, true);
    if (this.seed.anchored) {
      const heardSeconds = Math.min(untilSeconds, this.#frontEnd.endSeconds);
      this.#refitter.tracking = withShortfall(heard, this.mode, this.#tracking, heardSeconds);
    }
    const { periodSeconds } = this.#tracking;
    const arrived = linesBefore(this.#tracking, untilSeconds - 0.6 * periodSeconds);
    const { mode } = this;
    let first = this.#firstLine;
    let end = Math.min(arrived, this.startedBy === "operator" ? arrived : this.#endLine);
    const missing = first + mode.lineCount - end;
    const isNearlyWhole = missing <= Math.max(MISCOUNT_LINES, LAST_FADE_SECONDS / periodSeconds);
    if (this.#isAnchored && isNearlyWhole && !this.#mayGrow) end = Math.min(arrived, first + mode.lineCount);
    else if (missing < 0 && -missing <= MISCOUNT_LINES) first -= missing;
    const lines = heardLines(mode, this.#tracking, first, Math.min(end, first + mode.lineCount));
    const heardCount = lines.filter(({ faded }) => !faded).length;
    if (lines.length === 0 || heardCount < FEWEST_LINES[this.startedBy]) return undefined;
    const waitedSeconds = lines.findIndex(({ faded }) => !faded) * periodSeconds;
    const isChance = waitedSeconds > CHANCE.waitedSeconds && heardCount < CHANCE.heardShare * lines.length;
    if (this.startedBy === "header" && isChance) return undefined;

    const endSeconds = this.#lineSeconds(first + lines.length);
    const stationId = this.#stationIdAfter(endSeconds);
    const wasCutOff = endSeconds > this.#frontEnd.endSeconds - 1.5 * periodSeconds;
    const atBottom = !this.#isAnchored && !wasCutOff && stopsAbruptly(heard, mode, lines);
    return assemble(this.#frontEnd, mode, withWobble(heard, mode, placed(heard, mode, lines, atBottom)), {
      startedBy: this.startedBy,
      isMirrored: this.seed.isMirrored,
      wasRestarted: this.#wasRestarted,
      stationId: stationId === "unfinished" ? undefined : stationId,
      doubledSeconds: this.#doubledSeconds,
    });
  }

  get #tracking(): Tracking {
    return this.#refitter.tracking;
  }

  get #heard(): Heard {
    return this.sideband.heard;
  }

  get #nowSeconds(): number {
    return heardUntilSeconds(this.#heard);
  }

  get #isAnchored(): boolean {
    return this.seed.anchored || this.startedBy === "operator";
  }

  get #firstLine(): number {
    return this.#isAnchored
      ? 0
      : Math.max(
          0,
          this.#tracking.lines.findIndex(({ present }) => present),
        );
  }

  get #endLine(): number {
    return endLineOf(this.#tracking);
  }

  /** The end of the last line that the picture could have. */
  get #fullSeconds(): number {
    const { lineCount } = this.#mayGrow ? frameFor(Number.POSITIVE_INFINITY) : this.seed.mode;
    return this.#lineSeconds(this.#firstLine + lineCount);
  }

  /** When all of it, and the start of any ID, will have been heard. */
  get #dueSeconds(): number {
    const miscountSeconds = this.#isAnchored ? 0 : (MISCOUNT_LINES + 1) * this.#tracking.periodSeconds;
    return this.#fullSeconds + Math.max(ID_OPENING_SECONDS, miscountSeconds);
  }

  #lineSeconds(line: number): number {
    return lineAt(this.#tracking, line).startSeconds;
  }

  #fit(untilSeconds: number, isFinal: boolean): void {
    const endSeconds = (): number => (this.#isAnchored ? this.#fullSeconds : Number.POSITIVE_INFINITY);
    if (this.#refitter.fittedSeconds === Number.NEGATIVE_INFINITY && this.startedBy === "sync")
      this.#refitter.prime(this.#heard, Math.min(untilSeconds, endSeconds()));
    this.#refitter.fit(this.#heard, untilSeconds, isFinal, endSeconds);
  }

  #stationIdAfter(endSeconds: number): ReturnType<typeof readStationId> {
    const [{ offsetHz, clockRatio }] = heardLines(this.mode, this.#tracking, this.#endLine, this.#endLine + 1);
    // Ending a picture and finishing it usually ask the same.
    const asked = [this.#nowSeconds, endSeconds, offsetHz, clockRatio].join();
    if (this.#lastId?.asked !== asked)
      this.#lastId = { asked, reading: readStationId(this.#heard, endSeconds, offsetHz, clockRatio) };
    return this.#lastId.reading;
  }

  get #mayRestart(): boolean {
    return this.startedBy !== "operator" && !isFreeRunning(this.seed.mode) && syncOf(this.seed.mode) !== undefined;
  }

  #restartAt(seam: Seam): Ending {
    this.#wasRestarted = true;
    return partedAt(this.seed, this.#tracking, seam);
  }

  #plainRestart(): Ending | undefined {
    const seam = this.#mayRestart && plainRestart(this.#heard, this.seed.mode, this.#tracking);
    return seam ? this.#restartAt(seam) : undefined;
  }

  #ending(now: number, isLast: boolean): Ending | undefined {
    if (now >= this.#dueSeconds) {
      const { mode } = this.seed;
      const seam = this.#mayRestart && likeliestRestart(this.#heard, mode, this.#tracking);
      const isTooLong = seam && overruns(this.#heard, mode, this.#tracking, this.#firstLine + mode.lineCount);
      if (seam && isTooLong) return this.#restartAt(seam);
      if (seam && isTooLong === undefined && !isLast) return undefined;
      if (this.#stationIdAfter(this.#fullSeconds) === "unfinished") return undefined;
      return { seconds: this.#isAnchored ? this.#fullSeconds : now };
    }
    const lostSince = this.lostSinceSeconds;
    if (lostSince === undefined || this.startedBy === "operator") return undefined;
    const holdSeconds = isFreeRunning(this.seed.mode)
      ? FREE_RUNNING_HOLD_SECONDS
      : this.linesHeard === 0
        ? UNCONFIRMED_SECONDS
        : HOLD_SECONDS[this.startedBy];
    const isSignedOff = now - lostSince < 12 && typeof this.#stationIdAfter(lostSince) === "object";
    return isSignedOff || now - lostSince > holdSeconds ? { seconds: now } : undefined;
  }

  /** A classic frame ends at the next frame sync. */
  #frameEnding(): Ending | undefined {
    const { mode } = this.seed;
    if (!isFreeRunning(mode) || this.linesHeard === 0) return undefined;
    const { lines, periodSeconds } = this.#tracking;
    const syncs = lines.filter(({ present }) => present).map(({ startSeconds }) => startSeconds);
    const fromSeconds = this.startSeconds + (this.seed.anchored ? 2 : -2) * periodSeconds;
    const toSeconds = Math.min(this.#nowSeconds - 0.02, this.#lineSeconds(this.#endLine + 2));
    const pulse = findFrameSync(this.#heard, mode.band.syncHz + this.offsetHz, syncs, fromSeconds, toSeconds);
    if (!pulse) return undefined;
    const frameLines = linesBefore(this.#tracking, pulse.startSeconds) - this.#firstLine;
    const firstLineSeconds = pulse.endSeconds - (syncOf(mode)?.ms ?? 0) / 1000;
    const isWholeFrame = this.#mayGrow && this.seed.anchored;
    const nextMode = isWholeFrame ? frameFor(frameLines) : mode;
    return {
      seconds: pulse.startSeconds,
      next: { ...this.seed, mode: nextMode, firstLineSeconds, anchored: true, periodSeconds, offsetHz: this.offsetHz },
    };
  }
}
