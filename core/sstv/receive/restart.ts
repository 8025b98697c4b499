/** A sender who breaks off and starts again, the header unheard, leaves a seam that is neither a fade nor lost audio. */
import { best, clamp, mean, median, movingMean, quantile } from "../../dsp/statistics.ts";
import type { Mode } from "../mode.ts";
import { heardLines } from "./framing.ts";
import { type Heard, meanPower, powerByMs } from "./heard.ts";
import { linePowers } from "./line-power.ts";
import { type Seam, type Seed, seamsOf, type Tracking } from "./track/tracker.ts";

/** As long as the header that was missed. */
const SHORTEST_PAUSE_SECONDS = 0.9;
/** More than another sky wave, or a clock held through the pause, can explain. */
const SMALLEST_JUMP_SECONDS = 0.005;
const WITNESS_LINES = 4;
/** No band is as quiet as this beside a signal, but a stream that has run dry is. */
const DEAD_AIR_SHARE = 1e-4;
/** With more left than this, it may only be the tracking that broke off. */
const SENDER_GONE_SHARE = 0.6;

const pauseSeconds = ({ lines }: Tracking, { before, after }: Seam): number =>
  lines[after].startSeconds - lines[before].startSeconds;

/** The seams at which a signal that was heard well stopped at once, and came back at once. A fade takes its time. */
function breaksOff(heard: Heard, mode: Mode, tracking: Tracking): Seam[] {
  const isSudden = (first: number, edge: number): boolean => {
    if (first < 0 || first + WITNESS_LINES > tracking.lines.length) return false;
    const lines = heardLines(mode, tracking, first, first + WITNESS_LINES);
    const powers = linePowers(heard, mode, lines);
    const signals = powers.map(({ sync }) => sync);
    const isHeardWell =
      lines.every(({ faded }) => !faded) && median(signals) > 0.7 * median(powers.map(({ noise }) => noise));
    return isHeardWell && mean(signals, edge, edge + 2) > 0.4 * mean(signals);
  };
  return seamsOf(tracking).filter(
    (seam) =>
      pauseSeconds(tracking, seam) > SHORTEST_PAUSE_SECONDS &&
      isSudden(seam.before + 1 - WITNESS_LINES, WITNESS_LINES - 2) &&
      isSudden(seam.after, 0),
  );
}

/** A seam that can be told at once: the band alone was heard in the pause, and the lines came back out of step. */
export const plainRestart = (heard: Heard, mode: Mode, tracking: Tracking): Seam | undefined =>
  breaksOff(heard, mode, tracking).find((seam) => {
    const { lines, periodSeconds } = tracking;
    const seconds = pauseSeconds(tracking, seam);
    const isOutOfStep = Math.abs(seam.jumpSeconds) > SMALLEST_JUMP_SECONDS + 3e-4 * seconds;
    // A stall has had its silent lines taken out.
    if (!isOutOfStep || seconds < 2.05 * periodSeconds || seam.after === seam.before + 1) return false;
    const [from, to] = [seam.before, seam.after].map((line) => lines[line].startSeconds);
    const quietest = quantile(movingMean(powerByMs(heard, from, to), 10), 0.2);
    const share = quietest / meanPower(heard, from - periodSeconds, from);
    return share > DEAD_AIR_SHARE && share < SENDER_GONE_SHARE;
  });

/** Where a second picture began, if it turns out that there are too many lines for one. */
export const likeliestRestart = (heard: Heard, mode: Mode, tracking: Tracking): Seam | undefined =>
  best(breaksOff(heard, mode, tracking), (seam) => pauseSeconds(tracking, seam) + (seam.jumpSeconds ? 60 : 0));

/** When the first picture ends, and how to follow the second, from a little before its first line. */
export function partedAt(seed: Seed, { lines, periodSeconds }: Tracking, { before, after }: Seam) {
  const seconds = lines[before].startSeconds + periodSeconds;
  const { startSeconds, syncOffsetHz: offsetHz } = lines[after];
  const spareLines = clamp(Math.floor((startSeconds - seconds) / periodSeconds), 0, 2);
  const firstLineSeconds = startSeconds - spareLines * periodSeconds;
  return { seconds, next: { ...seed, firstLineSeconds, periodSeconds, offsetHz, anchored: false } };
}
