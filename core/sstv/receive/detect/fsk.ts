/** The 45-baud FSK that carries narrow-mode headers and station IDs. */
import { around, best, mean, range, sum } from "../../../dsp/statistics.ts";
import { MODES } from "../../modes.ts";
import { FSK_BIT_MS, FSK_ID_END, FSK_ID_START, FSK_ONE_HZ, FSK_ZERO_HZ } from "../../signalling.ts";
import { type Heard, heardUntilSeconds } from "../heard.ts";
import { ToneMeter } from "../tone-meter.ts";
import type { HeaderReading } from "./header.ts";
import { CLOCK_RATIOS } from "./reach.ts";

const GUARD_BITS = [0, 0, 0, 0, 1];
const FAINTEST_LEANING = 0.09;
/** With no checksum, an ID must be this plain (about 0 dB) and have a callsign's shape. */
const PLAIN_LEANING = 0.45;
const CALLSIGN = /^(?=.*[A-Z])(?=.*\d)[A-Z\d/-]{3,}$/;
const NARROW_OPENING = [0x2d, 0x15];
const NARROW_LEAD_SECONDS = 0.422;
const LONGEST_CALLSIGN = 16;
/** How long after a picture its ID's first symbol has been sent, at the latest. */
export const ID_OPENING_SECONDS = 1.5;

interface Search {
  /** When the first symbol may begin. */
  nearSeconds: number;
  reachSeconds: number;
  offsetHz: number;
  clockRatio: number;
}

interface Message {
  startSeconds: number;
  symbolSeconds: number;
  /** Those after the opening. */
  symbols: number[];
  /** For each of them, how plainly its bits were sent, as a share of the opening's. */
  clarities: number[];
  openingShare: number;
}

/** How much more of the right tone than of the wrong one these bits hold, if they begin then. */
function agreement(one: ToneMeter, zero: ToneMeter, bits: number[], startSeconds: number, bitSeconds: number): number {
  let total = 0;
  for (let i = 0; i < bits.length; i++) {
    const at = startSeconds + i * bitSeconds;
    total += (bits[i] ? 1 : -1) * (one.share(at, bitSeconds) - zero.share(at, bitSeconds));
  }
  return total;
}

/**
 * Finds a message by its opening symbols, and reads up to `most` symbols, as far as the signal goes. A message's own
 * bits can look like its opening, so this gives the best match and every match before it, earliest first.
 */
function readMessages(heard: Heard, opening: number[], most: number, search: Search): Message[] {
  const { nearSeconds, reachSeconds, offsetHz, clockRatio } = search;
  const bit = (FSK_BIT_MS / 1000) * clockRatio;
  const metersOver = (symbols: number): ToneMeter[] => {
    const until = nearSeconds + reachSeconds + symbols * 6 * bit;
    return [FSK_ONE_HZ, FSK_ZERO_HZ].map(
      (hz) => new ToneMeter(heard, hz / clockRatio + offsetHz, nearSeconds - reachSeconds - 0.15, until),
    );
  };
  // Most searches find nothing, so the rest is listened to only after an opening.
  let [one, zero] = metersOver(opening.length + 0.1);
  const leaning = (at: number): number => one.share(at, bit) - zero.share(at, bit);
  const known = [...GUARD_BITS, ...opening.flatMap((symbol) => range(6).map((i) => (symbol >> i) & 1))];
  const messages: Message[] = [];
  for (let starts = around(nearSeconds, reachSeconds, 0.002); starts.length > 0; ) {
    const startSeconds = best(starts, (start) => agreement(one, zero, known, start - GUARD_BITS.length * bit, bit));
    const agreed = known.map((value, i) => (value ? 1 : -1) * leaning(startSeconds + (i - GUARD_BITS.length) * bit));
    if (mean(agreed) < FAINTEST_LEANING || agreed.filter((value) => value <= 0).length > 1) break;
    if (messages.length === 0) [one, zero] = metersOver(most);
    const count = Math.min(most, Math.floor(((heardUntilSeconds(heard) - startSeconds) / bit + 0.5) / 6));
    const symbols = range(count).map((symbol) =>
      sum(range(6).map((i) => (leaning(startSeconds + (6 * symbol + i) * bit) > 0 ? 1 << i : 0))),
    );
    const clarities = range(count).map(
      (symbol) => mean(range(6).map((i) => Math.abs(leaning(startSeconds + (6 * symbol + i) * bit)))) / mean(agreed),
    );
    messages.unshift({
      startSeconds,
      symbolSeconds: 6 * bit,
      symbols: symbols.slice(opening.length),
      clarities: clarities.slice(opening.length),
      openingShare: mean(agreed),
    });
    starts = starts.filter((start) => start < startSeconds - (known.length - 1) * bit);
  }
  return messages;
}

/** Reads the narrow header whose guard tone may begin near `nearSeconds`. */
export function readNarrowHeader(heard: Heard, nearSeconds: number, leaderOffsetHz: number): HeaderReading | undefined {
  const readAt = (clockRatio: number) => {
    const offsetHz = leaderOffsetHz + FSK_ONE_HZ - FSK_ONE_HZ / clockRatio;
    const search = { nearSeconds: nearSeconds + 0.137 * clockRatio, reachSeconds: 0.055, offsetHz, clockRatio };
    return readMessages(heard, NARROW_OPENING, 4, search)
      .slice(0, 1)
      .map((message) => ({ ...message, clockRatio }));
  };
  // The opening is short enough to be found on the true clock, whatever the sender's.
  const plain = readAt(1);
  const readings = [...plain, ...(plain.length > 0 ? CLOCK_RATIOS.slice(1).flatMap(readAt) : [])].filter(
    ({ symbols: [code, check] }) => check === (code ^ NARROW_OPENING[1]),
  );
  if (readings.length === 0) return undefined;
  const { symbols, startSeconds, symbolSeconds, clockRatio } = best(
    readings,
    ({ openingShare, clarities, clockRatio }) => openingShare * (2 + sum(clarities)) * (clockRatio === 1 ? 1.06 : 1),
  );
  const [code] = symbols;
  return {
    mode: MODES.find(({ header }) => header.kind === "narrow" && header.code === code),
    code,
    startSeconds: startSeconds - NARROW_LEAD_SECONDS * clockRatio,
    endSeconds: startSeconds + 4 * symbolSeconds,
    offsetHz: leaderOffsetHz,
    clockRatio,
    isWhole: true,
  };
}

export interface StationId {
  callsign: string;
  /** False if the sender gave no checksum. */
  isChecked: boolean;
  endSeconds: number;
}

function stationIdOf(message: Message): StationId | "unfinished" | undefined {
  const { symbols, clarities, openingShare, startSeconds, symbolSeconds } = message;
  const length = symbols.indexOf(FSK_ID_END);
  if (length < 0 || length === symbols.length - 1)
    return symbols.length < LONGEST_CALLSIGN + 2 ? "unfinished" : undefined;
  const letters = symbols.slice(0, length);
  const callsign = String.fromCharCode(...letters.map((symbol) => symbol + 0x20)).trim();
  const isSumSent = clarities[length + 1] > 0.3;
  const isSumRight = letters.reduce((check, symbol) => check ^ symbol, 0) === symbols[length + 1];
  const isBeyondDoubt =
    openingShare > PLAIN_LEANING && Math.min(...clarities.slice(0, length + 1)) > 0.75 && CALLSIGN.test(callsign);
  const isChecked = isSumRight && (isSumSent || !isBeyondDoubt);
  if (!callsign || !(isChecked || (isBeyondDoubt && !isSumSent))) return undefined;
  return { callsign, isChecked, endSeconds: startSeconds + (length + 3) * symbolSeconds };
}

/** The ID after a picture, or "unfinished" while one is still being sent. */
export function readStationId(
  heard: Heard,
  pictureEndSeconds: number,
  offsetHz: number,
  clockRatio: number,
): StationId | "unfinished" | undefined {
  const reachSeconds = ID_OPENING_SECONDS / 2 - 0.1;
  const search = { nearSeconds: pictureEndSeconds + reachSeconds, reachSeconds, offsetHz, clockRatio };
  const readings = readMessages(heard, [FSK_ID_START], LONGEST_CALLSIGN + 3, search).map(stationIdOf);
  return readings.find((reading) => typeof reading === "object") ?? readings.find(Boolean);
}
