import { WindowedFft } from "../../../dsp/fft.ts";
import { toneKernels } from "../../../dsp/kernels/tone.generated.ts";
import { around, best, mean, range } from "../../../dsp/statistics.ts";
import { Tape } from "../../../dsp/tape.ts";
import { FSK_ZERO_HZ, LEADER_HZ } from "../../signalling.ts";
import { HEARD_RATE_HZ, type Heard, meanPower, radiansPerSample } from "../heard.ts";
import { MIRROR_HZ, mirroredHeard } from "../mirror.ts";
import { phasorOf, powerIn } from "../tone-meter.ts";
import { readNarrowHeader } from "./fsk.ts";
import type { HeardHeader } from "./header.ts";
import { USUAL, WIDE } from "./reach.ts";
import { readVis } from "./vis.ts";

const FRAME = 128;
const FRAME_SECONDS = FRAME / HEARD_RATE_HZ;
const BIN_HZ = HEARD_RATE_HZ / FRAME;
const BINS = FRAME / 2;
/** How far before the end of a leader the spectrogram is looked at. */
const PAST_FRAMES = 32;
const LEADER_FRAMES = 10;
/** The longest header runs this far past its leader. */
const AHEAD_FRAMES = 33;
export const HEADER_LAG_SECONDS = (AHEAD_FRAMES + 2) * FRAME_SECONDS;
const LEADER_REACH_BINS = 11;
/** Where a leader may be, the likeliest first: on the right sideband, and then on the wrong one. */
const LEADER_BINS = Uint8Array.from(
  [LEADER_HZ, MIRROR_HZ - LEADER_HZ].flatMap((hz) => around(Math.round(hz / BIN_HZ), LEADER_REACH_BINS, 1)),
);
/** Three bins hold 0.065 of the power of noise, and 0.15 of a tone at −10 dB. */
const TONE_SHARE = 0.13;
/** A leader at about −5 dB. A fainter one is believed only where leaders usually are. */
const PLAIN_SHARE = 0.2;
const VIS_BINS_BELOW = [13, 15, 17];
const GUARD_ABOVE_HZ = FSK_ZERO_HZ - LEADER_HZ;
const GUARD_BINS_ABOVE = Math.round(GUARD_ABOVE_HZ / BIN_HZ);

/** Watches a coarse spectrogram for the end of a leader tone, and has whatever follows it read properly. */
export class HeaderWatch {
  readonly #fft = new WindowedFft(FRAME);
  /** For each recent frame, the share of its power in the three bins around each bin. */
  readonly #spectrogram = new Tape();
  /** What it holds, and the frame that this begins with. Silence lies before the stream. */
  #shares = this.#spectrogram.extend(PAST_FRAMES * BINS);
  #firstFrame = -PAST_FRAMES;
  #frames = 0;
  #quietUntilSeconds = 0;

  /** The headers that have become readable since the last call. */
  scan(heard: Heard): HeardHeader[] {
    const first = Math.max(3, this.#frames + 1 - AHEAD_FRAMES);
    this.#addFrames(heard, first - PAST_FRAMES);
    const headers: HeardHeader[] = [];
    const ends = this.#leaderEnds(first, this.#frames + 1 - AHEAD_FRAMES - first);
    for (let i = 0; i < ends.length; i++) {
      const frame = first + (ends[i] >> 8);
      const header = frame * FRAME_SECONDS >= this.#quietUntilSeconds && this.#readAfter(heard, frame, ends[i] & 255);
      if (!header) continue;
      headers.push(header);
      // The next leader cannot be this header's own bits.
      this.#quietUntilSeconds = header.endSeconds + LEADER_FRAMES * FRAME_SECONDS;
    }
    return headers;
  }

  #addFrames(heard: Heard, firstKept: number): void {
    const count = Math.floor((heard.start + heard.re.length) / FRAME) - this.#frames;
    if (count <= 0) return;
    this.#spectrogram.forgetBefore((firstKept + PAST_FRAMES) * BINS);
    this.#spectrogram.append(this.#fft.toneShares(heard, this.#frames * FRAME - heard.start, count));
    this.#frames += count;
    this.#shares = this.#spectrogram.samples;
    this.#firstFrame = firstKept;
  }

  /** For each tone that stops in `count` frames from `first`: 256 times how many frames on, plus its place among the bins. */
  #leaderEnds(first: number, count: number): Float32Array {
    if (count <= 0) return new Float32Array(0);
    const kernels = toneKernels.begin();
    const rows = kernels.put(this.#shares) + 4 * BINS * (first - this.#firstFrame);
    const found = kernels.reserve(4 * count * LEADER_BINS.length);
    const bins = kernels.put(LEADER_BINS);
    const entries = kernels.run.toneEnds(rows, count, bins, LEADER_BINS.length, TONE_SHARE, LEADER_FRAMES, found);
    return kernels.floats(found, entries).slice();
  }

  #meanShare(bin: number, firstFrame: number, frames: number): number {
    const shares = this.#shares;
    let total = 0;
    for (let i = 0, at = (firstFrame - this.#firstFrame) * BINS + bin; i < frames; i++, at += BINS) total += shares[at];
    return total / frames;
  }

  #readAfter(heard: Heard, frame: number, place: number): HeardHeader | undefined {
    const bin = LEADER_BINS[place];
    const up = place > 2 * LEADER_REACH_BINS ? -1 : 1;
    const share = this.#meanShare(bin, frame - LEADER_FRAMES, LEADER_FRAMES);
    const mayBeVis = this.#mayBeVis(frame, bin, up, share);
    const mayBeNarrow = this.#mayBeNarrow(frame, bin, bin + up * GUARD_BINS_ABOVE, share);
    return mayBeVis || mayBeNarrow ? this.#readAt(heard, frame, bin, up < 0, { mayBeVis, mayBeNarrow }) : undefined;
  }

  #mayBeVis(frame: number, bin: number, up: number, leaderShare: number): boolean {
    let share = 0;
    for (const below of VIS_BINS_BELOW) share += this.#meanShare(bin - up * below, frame + 1, 12);
    return share > Math.max(2 * TONE_SHARE, 0.4 * leaderShare);
  }

  /** A guard tone, and then both tones by turns. */
  #mayBeNarrow(frame: number, bin: number, guardBin: number, leaderShare: number): boolean {
    if (!(this.#meanShare(guardBin, frame + 1, 3) > Math.max(TONE_SHARE, 0.5 * leaderShare))) return false;
    for (let first = frame + 5; first <= frame + 11; first += 6)
      if (Math.min(this.#meanShare(bin, first, 6), this.#meanShare(guardBin, first, 6)) <= 0.17 * leaderShare)
        return false;
    return this.#meanShare(bin, frame + 5, 18) + this.#meanShare(guardBin, frame + 5, 18) > 0.7 * leaderShare;
  }

  #readAt(
    heard: Heard,
    frame: number,
    bin: number,
    isMirrored: boolean,
    { mayBeVis, mayBeNarrow }: { mayBeVis: boolean; mayBeNarrow: boolean },
  ): HeardHeader | undefined {
    const isNear = !isMirrored && Math.abs(bin * BIN_HZ - LEADER_HZ) < USUAL.offsetHz + BIN_HZ / 2;
    const isPlain = (frames: number): boolean =>
      range(frames / 4).every((part) => this.#meanShare(bin, frame - 1 - 4 * (part + 1), 4) > PLAIN_SHARE);
    const triesVis = mayBeVis && (isNear || isPlain(24));
    const triesNarrow = mayBeNarrow && (isNear || isPlain(12));
    if (!triesVis && !triesNarrow) return undefined;
    const seconds = frame * FRAME_SECONDS;
    const hz = leaderHz(heard, bin * BIN_HZ, seconds);
    const offsetHz = (isMirrored ? MIRROR_HZ - hz : hz) - LEADER_HZ;
    const hasGuard = triesNarrow && isFollowedBy(heard, hz, seconds, isMirrored ? -GUARD_ABOVE_HZ : GUARD_ABOVE_HZ);
    if (Math.abs(offsetHz) > WIDE.offsetHz || !(triesVis || hasGuard)) return undefined;
    const upright = isMirrored ? mirroredHeard(heard, seconds - 0.8, seconds + 0.9) : heard;
    const header =
      (triesVis && readVis(upright, seconds, offsetHz)) || (hasGuard && readNarrowHeader(upright, seconds, offsetHz));
    const isUsual = !isMirrored && Math.abs(offsetHz) <= USUAL.offsetHz;
    return header && (isUsual || (header.isWhole && header.mode)) ? { ...header, isMirrored } : undefined;
  }
}

/** Whether one pure tone gives way to another at about this moment. A picture's tones wander too much. */
function isFollowedBy(heard: Heard, hz: number, seconds: number, aboveHz: number): boolean {
  const power = (toneHz: number, from: number): number => powerIn(phasorOf(heard, toneHz, seconds + from, 0.05));
  const second = power(hz + aboveHz, 0.03);
  if (!(power(hz, 0.03) < 0.3 * second)) return false;
  const first = mean([-0.2, -0.15, -0.1].map((from) => power(hz, from)));
  return second > 0.35 * first && Math.min(first, second) > 0.07 * meanPower(heard, seconds - 0.2, seconds + 0.08);
}

function leaderHz(heard: Heard, nearHz: number, endSeconds: number): number {
  const [parts, length] = [4, 0.04 * HEARD_RATE_HZ];
  const first = Math.round(endSeconds * HEARD_RATE_HZ - (parts + 0.5) * length) - heard.start;
  const kernels = toneKernels.begin();
  const re = kernels.putPart(heard.re, first, parts * length);
  const im = kernels.putPart(heard.im, first, parts * length);
  const work = kernels.reserve(8 * length);
  const power = (hz: number): number => kernels.run.powerInParts(re, im, radiansPerSample(hz), parts, length, work);
  return best(around(best(around(nearHz, 45, 15), power), 8, 4), power);
}
