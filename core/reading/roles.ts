/** Whose call is whose: by DE and CQ where they are written, and else by where each stands. */
import { best } from "../dsp/statistics.ts";
import type { Line, Sighting } from "./read-lines.ts";
import type { Area } from "./reading.ts";
import { ISS_CALL, isIssCall, isSameStation, isSpacecraft } from "./same-station.ts";

/** A doubtful call is still given its role, so that the role does not fall to another. */
export interface Roles {
  from?: Sighting;
  to?: Sighting;
}

const BEFORE_SENDER = ["DE", "FROM"];
const BEFORE_ADDRESSEE = ["TO", "TNX", "TKS", "THX", "THANKS", "QSL", "QSO", "HI", "HELLO", "GM", "GA", "GE", "CFM"];
const OF_A_REPLY = [...BEFORE_ADDRESSEE, "RSV", "RST", "RSQ", "UR", "OM", "YL", "BTU", "TU", "73", "KN", "FB"];
const OF_ONESELF = ["SSTV", "OP", "QTH", "LOC", "LOCATOR", "QRA", "NAME", "TEST", "QRZ"];
/** Programs print the sender's call in a band this deep along the top. */
const HEADER_DEPTH = 0.085;

const middleOf = ({ area }: { area: Area }): number => area.y + area.height / 2;
const inOneRow = (a: Area, b: Area) =>
  Math.abs(a.y + a.height / 2 - b.y - b.height / 2) < 0.5 * Math.max(a.height, b.height);
const isInHeader = ({ area }: Sighting) => area.y + area.height < HEADER_DEPTH;

/** How far `next` lies after `word` as one reads, in heights of the taller: beside it, or under it. */
function stepTo({ area: word }: Sighting, { area: next }: Sighting): number {
  const height = Math.max(word.height, next.height);
  const [beside, under] = [next.x - word.x - word.width, next.y - word.y - word.height];
  if (inOneRow(word, next)) return next.x > word.x ? Math.max(0, beside) / height : Infinity;
  const isInLine = next.x < word.x + word.width + 2 * height && word.x < next.x + next.width;
  return next.y > word.y && isInLine ? 1 + Math.max(0, under) / height : Infinity;
}

/** The call that one of these words leads straight to. */
function callsAfter(markers: string[], lines: Line[], mostSteps: number): Sighting[] {
  const words = lines.flatMap((line) => line.words);
  return lines.flatMap((line) =>
    line.words
      .filter(({ text }) => markers.includes(text))
      .flatMap((marker) => {
        const next = best(words, (word) => (word === marker ? -Infinity : -stepTo(marker, word)));
        const endsLine = line.area.x + line.area.width - marker.area.x - marker.area.width < marker.area.height;
        const isNext = stepTo(marker, next) < mostSteps && (endsLine || inOneRow(marker.area, next.area));
        return next.kind === "call" && next !== marker && isNext ? [next] : [];
      }),
  );
}

/** The clearest sighting of each station. */
function stationsAmong(calls: Sighting[]): Sighting[] {
  const clearestFirst = calls.toSorted((a, b) => b.votes - a.votes);
  return clearestFirst.filter(
    (call, at) => !clearestFirst.slice(0, at).some(({ text }) => isSameStation(text, call.text)),
  );
}

/** A reply often shows the picture that it answers, small, with the other station's CQ and call in it. */
export function withoutInset(lines: Line[]): Line[] {
  const words = lines.flatMap((line) => line.words);
  const large = words.filter(({ kind }) => kind === "call" || kind === "report");
  const isDwarfed = ({ area }: Line, by: Sighting) =>
    area.height < 0.7 * by.area.height && area.width < 0.5 && area.y > by.area.y;
  const isReply = words.some(({ kind, text }) => kind === "report" || OF_A_REPLY.includes(text));
  const echoes = (line: Line) =>
    line.words.some((word) =>
      large.some(
        (other) =>
          isDwarfed(line, other) &&
          (word.text === "CQ" ||
            (word.kind === "call" &&
              other.kind === "call" &&
              isSameStation(word.text, other.text) &&
              middleOf(other) < 0.4)),
      ),
    );
  const seeds = isReply ? lines.filter(echoes) : [];
  const isBeside = ({ area }: Line, { area: seed }: Line) =>
    area.height < 1.3 * seed.height &&
    Math.abs(area.y - seed.y) < 0.35 &&
    Math.abs(area.x + area.width / 2 - seed.x - seed.width / 2) < 0.2;
  return lines.filter((line) => !seeds.some((seed) => isBeside(line, seed)));
}

/** The station in the ISS signs with several calls, and its pictures name others. */
function inIssPicture(words: Sighting[]): Roles | undefined {
  const calls = words.filter(({ kind }) => kind === "call");
  const own = calls.filter(({ text }) => isIssCall(text));
  const isIss = own.length > 1 || words.some(({ text }) => text === "ARISS") || (own.length > 0 && calls.length > 2);
  return isIss ? { from: calls.find(({ text }) => text === ISS_CALL) } : undefined;
}

function senderByPlace(stations: Sighting[], calls: Sighting[], lines: Line[], isWhole: boolean): Sighting | undefined {
  const words = lines.flatMap((line) => line.words);
  const has = (texts: string[]) => words.some(({ text }) => texts.includes(text));
  const report = words.find(({ kind, votes }) => kind === "report" && votes > 0.5);
  const greeted = callsAfter(BEFORE_ADDRESSEE, lines, 1);
  const isReply = report !== undefined || has(OF_A_REPLY);
  const others = stations.filter(({ text }) => !greeted.some((call) => isSameStation(call.text, text)));
  const sightingsOf = ({ text }: Sighting) => calls.filter((call) => isSameStation(call.text, text));
  /** Writing below it that was not made out may be the sender's call. */
  const isLastWord = (call: Sighting) =>
    !lines.some(
      ({ area, words: own, versions }) =>
        own.length === 0 &&
        middleOf({ area }) > middleOf(call) &&
        area.height > 0.6 * call.area.height &&
        area.width > 2 * area.height &&
        !/^[A-Z]?[a-z ]{4,}|\d{4}/.test(versions[0]) &&
        versions.every((text) => text.length < 13),
    );

  const signed = others.filter(
    (call) => sightingsOf(call).some(isInHeader) && (sightingsOf(call).length > 1 || call.area.width < 0.3),
  );
  if (
    signed.length === 1 &&
    (sightingsOf(signed[0]).length > 1 || stations.length === 1
      ? !isReply || sightingsOf(signed[0]).length > 1
      : others.every((call) => call === signed[0] || middleOf(call) < 0.5))
  )
    return signed[0];
  if (stations.length === 1) {
    const [call] = others;
    if (!call) return undefined;
    if (has(["CQ"]) && !report) return call;
    if (isReply)
      return middleOf(call) > 0.6 &&
        (!report || middleOf(report) < middleOf(call) - 0.5 * call.area.height) &&
        isLastWord(call)
        ? call
        : undefined;
    if (middleOf(call) > 0.6) return call;
    const isOwnCard = has(OF_ONESELF) || words.some(({ kind }) => kind === "locator") || isSpacecraft(call.text);
    return isOwnCard || (isWhole && middleOf(call) > 0.35 && isLastWord(call)) ? call : undefined;
  }
  if (stations.length > 2 || others.length === 0) return undefined;
  if (others.length === 1) return others[0];
  const [first, last] = others.toSorted((a, b) =>
    inOneRow(a.area, b.area) ? a.area.x - b.area.x : a.area.y - b.area.y,
  );
  // A report belongs to the call that it follows, so a sender who signs at the top has it after the lower call.
  const isReportToLast = report && stepTo(last, report) < 2.5 && stepTo(first, report) > 2.5 && stepTo(first, last) > 2;
  return isReportToLast || (!isReply && has(["CQ"])) ? undefined : last;
}

/** `knownSender` is from the FSK ID. `isWhole` is false if the foot of the picture, where senders sign, was lost. */
export function rolesIn(lines: Line[], knownSender: string | null, isWhole: boolean): Roles {
  const words = lines.flatMap((line) => line.words);
  const calls = words.filter(({ kind }) => kind === "call");
  const stations = stationsAmong(calls);
  const signed = stationsAmong(callsAfter(BEFORE_SENDER, lines, 2.2));
  const iss = signed.length === 0 && inIssPicture(words);
  if (iss) return iss;

  // "A de ..." with the rest unread makes A the addressee, wherever it stands.
  const called = calls.filter((call) =>
    words.some((word) => word.text === "DE" && inOneRow(call.area, word.area) && stepTo(call, word) < 1.5),
  );
  const byPlace = () => {
    const call = senderByPlace(stations, calls, lines, isWhole);
    return call && called.some(({ text }) => isSameStation(text, call.text)) ? undefined : call;
  };
  const written = signed.length > 1 ? undefined : (signed[0] ?? byPlace());
  const from = knownSender ? stations.find(({ text }) => isSameStation(text, knownSender)) : written;
  // A repeater sends on another station's picture under its own ID.
  if (knownSender && !from && (signed.length > 0 || stations.length > 1 || words.some(({ text }) => text === "CQ")))
    return {};

  const others = stations.filter(({ text }) => !from || !isSameStation(text, from.text));
  const named = stationsAmong([...called, ...callsAfter(BEFORE_ADDRESSEE, lines, 1)]).filter((call) =>
    others.some(({ text }) => isSameStation(text, call.text)),
  );
  const isReply = words.some(({ kind, text }) => kind === "report" || OF_A_REPLY.includes(text));
  const [other] = others;
  const isAnswered = from
    ? isReply || !words.some(({ text }) => text === "CQ")
    : isReply && other && middleOf(other) < 0.4 && !isInHeader(other);
  return { from, to: named.length === 1 ? named[0] : others.length === 1 && isAnswered ? other : undefined };
}
