import { around, best, mean, range, sum } from "../../../dsp/statistics.ts";
import { MODES } from "../../modes.ts";
import { LEADER_HZ, VIS_BIT_MS, VIS_ONE_HZ, VIS_ZERO_HZ } from "../../signalling.ts";
import type { Heard } from "../heard.ts";
import { ToneMeter } from "../tone-meter.ts";
import type { HeaderReading } from "./header.ts";
import { CLOCK_RATIOS } from "./reach.ts";

const BIT_SECONDS = VIS_BIT_MS / 1000;
const FRAMING_HZ = 1200;
const LEADERS_SECONDS = 0.61;
const SEARCH_SECONDS = 0.05;
/** The first byte of a 16-bit code. */
const EXTENDED = 0x23;
/** Noise gives a bit 0.02 of the power; a header at −10 dB gives 0.11. */
const FAINTEST_SHARE = 0.085;
/** Another clock is tried only after leaders as plain as this, and taken only if it fits this much better. */
const PLAIN_LEADER = 0.2;
const OTHER_CLOCK_GAIN = 1.06;

/** Around the start bit: what reading a header listens to, and the part that placing it does. */
const SPAN_SECONDS = { reading: [-0.7, 0.65], placing: [-0.08, 0.36] };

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

/** The header's tones, if the sender's clock has stretched them by `toneRatio` about the leader as it was heard. */
function metersFor(heard: Heard, nearSeconds: number, leaderHz: number, toneRatio: number, [from, to]: number[]) {
  const [leader, framing, one, zero] = [LEADER_HZ, FRAMING_HZ, VIS_ONE_HZ, VIS_ZERO_HZ].map(
    (hz) => new ToneMeter(heard, leaderHz + (hz - LEADER_HZ) / toneRatio, nearSeconds + from, nearSeconds + to),
  );
  return {
    leader,
    framing,
    one,
    zero,
    toneRatio,
    offsetHz: leaderHz + (FRAMING_HZ - LEADER_HZ) / toneRatio - FRAMING_HZ,
  };
}

type Meters = ReturnType<typeof metersFor>;

const dataSharesOf = ({ one, zero }: Meters, start: number, bit: number, count: number): number[] =>
  range(count).map((slot) => Math.max(one.share(start + slot * bit, bit), zero.share(start + slot * bit, bit)));

function placed(meters: Meters, nearSeconds: number, clockRatio: number) {
  const bit = BIT_SECONDS * clockRatio;
  const { leader, framing, one, zero } = meters;
  const matchAt = (at: number): number => {
    let match = leader.share(at - bit, bit) + framing.share(at, bit);
    for (let slot = 1; slot <= 8; slot++)
      match += Math.max(one.share(at + slot * bit, bit), zero.share(at + slot * bit, bit));
    return match;
  };
  const start = best(around(nearSeconds + 0.015, SEARCH_SECONDS, 0.001), matchAt);
  return { meters, clockRatio, start, match: matchAt(start) };
}

/** A wrong clock may move the tones with the times, as a sound card's does, or the times alone, as a delay loop's. */
function likeliestPlacing(heard: Heard, nearSeconds: number, leaderHz: number) {
  const metersAt = (toneRatio: number, span: number[]) => metersFor(heard, nearSeconds, leaderHz, toneRatio, span);
  const plain = placed(metersAt(1, SPAN_SECONDS.reading), nearSeconds, 1);
  if (!range(5).every((part) => plain.meters.leader.share(nearSeconds - 0.15 - 0.1 * part, 0.03) > PLAIN_LEADER))
    return plain;
  const others = CLOCK_RATIOS.slice(1).flatMap((ratio) =>
    [plain.meters, metersAt(ratio, SPAN_SECONDS.placing)].map((meters) => placed(meters, nearSeconds, ratio)),
  );
  const leader = best(others, ({ match }) => match);
  if (!(leader.match > OTHER_CLOCK_GAIN * plain.match)) return plain;
  return { ...leader, meters: metersAt(leader.meters.toneRatio, SPAN_SECONDS.reading) };
}

/** Reads the VIS code whose start bit may begin near `nearSeconds`. */
export function readVis(heard: Heard, nearSeconds: number, leaderOffsetHz: number): HeaderReading | undefined {
  const { meters, start, clockRatio } = likeliestPlacing(heard, nearSeconds, LEADER_HZ + leaderOffsetHz);
  const { leader, framing, one, zero, offsetHz } = meters;
  const bitSeconds = BIT_SECONDS * clockRatio;
  const slots = (meter: ToneMeter, from: number, count: number): number[] =>
    range(count).map((slot) => meter.share(from + slot * bitSeconds, bitSeconds));
  const dataShares = (from: number, count: number): number[] => dataSharesOf(meters, from, bitSeconds, count);

  const bitShare = mean(dataShares(start + bitSeconds, 8));
  const leaderShare = mean(slots(leader, start - 5 * bitSeconds, 5));
  const isHeader =
    Math.min(bitShare, leaderShare) > FAINTEST_SHARE &&
    framing.share(start, bitSeconds) > 0.2 * bitShare &&
    mean(slots(framing, start + bitSeconds, 8)) < 0.5 * bitShare &&
    mean(slots(leader, start + bitSeconds, 8)) < 0.4 * leaderShare &&
    mean(dataShares(start - 5 * bitSeconds, 5)) < 0.5 * bitShare &&
    dataShares(start + bitSeconds, 8).filter((share) => share < 0.15 * bitShare).length < 2;
  if (!isHeader) return undefined;

  const zeros = slots(zero, start + bitSeconds, 16);
  const leanings = slots(one, start + bitSeconds, 16).map((share, bit) => share - zeros[bit]);
  const goesOn = mean(dataShares(start + 9 * bitSeconds, 8)) > 0.5 * bitShare;
  const bits = leanings.slice(0, goesOn && (codeOf(leanings) & 0x7f) === EXTENDED ? 16 : 8);
  const stopShare = framing.share(start + (bits.length + 1) * bitSeconds, bitSeconds);
  if (framing.share(start, bitSeconds) + stopShare < 0.8 * bitShare) return undefined;
  const leaderParts = range(6).map((part) => mean(slots(leader, start - (part + 1) * 0.1 * clockRatio, 3)));
  const isWhole = leaderParts.every((share) => share > 0.3 * bitShare);
  // A code of all zeros is one steady tone, which any dark patch of a picture resembles.
  if (codeOf(bits) === 0 && !(isWhole && bitShare > 0.7 * leaderShare)) return undefined;
  return {
    isWhole,
    mode: modeFor(bits, bitShare),
    code: bits.length === 8 ? codeOf(bits) & 0x7f : codeOf(bits),
    startSeconds: start - LEADERS_SECONDS * clockRatio,
    endSeconds: start + (bits.length + 2) * bitSeconds,
    offsetHz,
    clockRatio,
  };
}
