import { around, best, mean, range, sum } from "../../../dsp/statistics.ts";
import { MODES } from "../../modes.ts";
import { LEADER_HZ, VIS_BIT_MS, VIS_ONE_HZ, VIS_ZERO_HZ } from "../../signalling.ts";
import type { Heard } from "../heard.ts";
import { ToneMeter } from "../tone-meter.ts";
import type { HeardHeader } from "./header.ts";

const BIT = VIS_BIT_MS / 1000;
const FRAMING_HZ = 1200;
const LEADERS_SECONDS = 0.61;
const SEARCH_SECONDS = 0.05;
/** The first byte of a 16-bit code. */
const EXTENDED = 0x23;
/** Noise gives a bit 0.02 of the power; a header at −10 dB gives 0.11. */
const FAINTEST_SHARE = 0.085;

const codeOf = (leanings: number[]): number => sum(leanings.map((leaning, bit) => (leaning > 0 ? 1 << bit : 0)));

/** The mode whose code is nearest, if the bits that it overrules were doubtful. */
function modeFor(leanings: number[], bitShare: number) {
  const known = MODES.flatMap((mode) => {
    const { header } = mode;
    const bits = header.kind === "vis" ? header.bits : header.kind === "avt" ? 8 : 0;
    if (bits !== leanings.length || !("code" in header)) return [];
    const wrong = leanings.map((leaning, bit) => Math.max(0, (header.code >> bit) & 1 ? -leaning : leaning) / bitShare);
    // Programs disagree on the parity of some codes, so that bit alone never rules a mode out.
    if (bits === 8) wrong[7] = Math.min(wrong[7], 0.4);
    return [{ mode, doubt: sum(wrong) }];
  });
  const nearest = best(known, ({ doubt }) => -doubt);
  return nearest.doubt <= 0.5 ? nearest.mode : undefined;
}

/** Reads the VIS code whose start bit may begin near `nearSeconds`. */
export function readVis(heard: Heard, nearSeconds: number, offsetHz: number): HeardHeader | undefined {
  const [leader, framing, one, zero] = [LEADER_HZ, FRAMING_HZ, VIS_ONE_HZ, VIS_ZERO_HZ].map(
    (hz) => new ToneMeter(heard, hz + offsetHz, nearSeconds - 0.65, nearSeconds + 0.6),
  );
  const slots = (meter: ToneMeter, start: number, count: number): number[] =>
    range(count).map((slot) => meter.share(start + slot * BIT, BIT));
  const dataShares = (start: number, count: number): number[] =>
    range(count).map((slot) => Math.max(one.share(start + slot * BIT, BIT), zero.share(start + slot * BIT, BIT)));
  const start = best(
    around(nearSeconds + 0.015, SEARCH_SECONDS, 0.001),
    (at) => leader.share(at - BIT, BIT) + framing.share(at, BIT) + sum(dataShares(at + BIT, 8)),
  );

  const bitShare = mean(dataShares(start + BIT, 8));
  const leaderShare = mean(slots(leader, start - 5 * BIT, 5));
  const isHeader =
    Math.min(bitShare, leaderShare) > FAINTEST_SHARE &&
    framing.share(start, BIT) > 0.2 * bitShare &&
    mean(slots(framing, start + BIT, 8)) < 0.5 * bitShare &&
    mean(slots(leader, start + BIT, 8)) < 0.4 * leaderShare &&
    mean(dataShares(start - 5 * BIT, 5)) < 0.5 * bitShare &&
    dataShares(start + BIT, 8).filter((share) => share < 0.15 * bitShare).length < 2;
  if (!isHeader) return undefined;

  const zeros = slots(zero, start + BIT, 16);
  const leanings = slots(one, start + BIT, 16).map((share, bit) => share - zeros[bit]);
  const goesOn = mean(dataShares(start + 9 * BIT, 8)) > 0.5 * bitShare;
  const bits = leanings.slice(0, goesOn && (codeOf(leanings) & 0x7f) === EXTENDED ? 16 : 8);
  const stopShare = framing.share(start + (bits.length + 1) * BIT, BIT);
  if (framing.share(start, BIT) + stopShare < 0.8 * bitShare) return undefined;
  const leaderParts = range(6).map((part) => mean(slots(leader, start - (part + 1) * 0.1, 3)));
  const isWhole = leaderParts.every((share) => share > 0.3 * bitShare);
  // A code of all zeros is one steady tone, which any dark patch of a picture resembles.
  if (codeOf(bits) === 0 && !(isWhole && bitShare > 0.7 * leaderShare)) return undefined;
  return {
    isWhole,
    mode: modeFor(bits, bitShare),
    code: bits.length === 8 ? codeOf(bits) & 0x7f : codeOf(bits),
    startSeconds: start - LEADERS_SECONDS,
    endSeconds: start + (bits.length + 2) * BIT,
    offsetHz,
  };
}
