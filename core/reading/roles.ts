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
const AFTER_ADDRESSEE = ["UR", "RSV", "RST", "RSQ", "OM", "YL"];
const BEFORE_NO_CALL = ["OP", "NAME", "QTH", "LOC", "LOCATOR", "QRA", "GRID"];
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

/** A name, a town or a misread locator can look like a call, and so can two words of small print. */
export function withoutFalseCalls(lines: Line[]): Line[] {
  const tallest = Math.max(
    ...lines.flatMap(({ words }) => words.map(({ kind, area }) => (kind === "call" ? area.height : 0))),
  );
  return lines.map((line) => {
    const words = line.words.filter((word, at) => {
      const before = line.words[at - 1];
      const follows = (markers: string[]) => before && markers.includes(before.text) && stepTo(before, word) < 1.2;
      const isSmallPrint =
        word.area.height < 0.5 * tallest && line.area.width > 3 * word.area.width && !isInHeader(word);
      return word.kind !== "call" || !(follows(BEFORE_NO_CALL) || (isSmallPrint && !follows(BEFORE_SENDER)));
    });
    return { ...line, words };
  });
}

/** The station in the ISS signs with several calls, and its pictures name others. */
function inIssPicture(words: Sighting[]): Roles | undefined {
  const calls = words.filter(({ kind }) => kind === "call");
  const own = calls.filter(({ text }) => isIssCall(text));
  const isIss = own.length > 1 || words.some(({ text }) => text === "ARISS") || (own.length > 0 && calls.length > 2);
  return isIss ? { from: calls.find(({ text }) => text === ISS_CALL) } : undefined;
}

/** What the rules below ask of a picture. */
interface Layout {
  lines: Line[];
  calls: Sighting[];
  stations: Sighting[];
  /** Calls that the words around them show to be the addressee's. */
  addressed: Sighting[];
  report: Sighting | undefined;
  isReply: boolean;
  has(texts: string[]): boolean;
}

const isAmong = (call: Sighting, others: Sighting[]) => others.some(({ text }) => isSameStation(text, call.text));

function layoutOf(lines: Line[]): Layout {
  const words = lines.flatMap((line) => line.words);
  const calls = words.filter(({ kind }) => kind === "call");
  const has = (texts: string[]) => words.some(({ text }) => texts.includes(text));
  const report = words.find(({ kind, votes }) => kind === "report" && votes > 0.5);
  const isBeside = (left: Sighting, right: Sighting) => inOneRow(left.area, right.area) && stepTo(left, right) < 1.2;
  const leading = calls.filter((call) => !words.some((word) => word !== call && isBeside(word, call)));
  const addressed = [
    ...callsAfter(BEFORE_ADDRESSEE, lines, 1),
    ...calls.filter((call) => words.some((word) => BEFORE_SENDER.includes(word.text) && isBeside(call, word))),
    ...leading.filter((call) => words.some((word) => AFTER_ADDRESSEE.includes(word.text) && isBeside(call, word))),
  ];
  const isReply = report !== undefined || has(OF_A_REPLY);
  return { lines, calls, stations: stationsAmong(calls), addressed, report, isReply, has };
}

/** Whether there is writing below a call that was not made out, and may be another call. */
function hasUnreadBelow(call: Sighting, lines: Line[]): boolean {
  return lines.some(({ area, words, versions }) => {
    const isCallSized = area.height > 0.6 * call.area.height && area.width > 2 * area.height;
    const isProse = /^ ?[A-Z]?[a-z ]{4,}|\d{4}/.test(versions[0]) || versions[0].length > 14;
    return words.length === 0 && middleOf({ area }) > middleOf(call) && isCallSized && !isProse;
  });
}

/** Senders sign at the foot, and a call at the top is more often the addressee's. */
function isLoneSender(call: Sighting, { lines, report, isReply, has }: Layout, isWhole: boolean): boolean {
  const isAtFoot = middleOf(call) > 0.6;
  if (has(["CQ"]) && !report) return true;
  if (isReply) {
    const followsReport = !report || middleOf(report) < call.area.y;
    return isAtFoot && followsReport && !hasUnreadBelow(call, lines);
  }
  const hasLocator = lines.some(({ words }) => words.some(({ kind }) => kind === "locator"));
  if (isAtFoot || isSpacecraft(call.text)) return true;
  if (!isWhole || hasUnreadBelow(call, lines)) return false;
  return has(OF_ONESELF) || hasLocator || middleOf(call) > 0.35;
}

/** The call in the header is the sender's if it is written again, or if the picture's other call is on top. */
function senderInHeader({ calls, stations, isReply }: Layout): Sighting | undefined {
  const [header, ...more] = calls.filter(isInHeader);
  if (!header || more.length > 0) return undefined;
  const body = calls.filter((call) => call !== header);
  if (isAmong(header, body)) return header;
  const isLikely = stations.length === 1 ? !isReply : body.every((call) => middleOf(call) < 0.4);
  return isLikely && header.area.width < 0.3 ? header : undefined;
}

function senderByPlace(layout: Layout, isWhole: boolean): Sighting | undefined {
  const { stations, addressed, report, isReply, has } = layout;
  const others = stations.filter((call) => !isAmong(call, addressed));
  const header = senderInHeader(layout);
  if (header && isAmong(header, others)) return header;
  if (stations.length > 2 || others.length === 0) return undefined;
  if (stations.length === 1) return isLoneSender(others[0], layout, isWhole) ? others[0] : undefined;
  if (others.length === 1) return others[0];
  const [first, last] = others.toSorted((a, b) =>
    inOneRow(a.area, b.area) ? a.area.x - b.area.x : a.area.y - b.area.y,
  );
  // A report belongs to the call that it follows, so a sender who signs at the top has it after the lower call.
  const isReportToLast = report && stepTo(last, report) < 2.5 && stepTo(first, report) > 2.5 && stepTo(first, last) > 2;
  return isReportToLast || (!isReply && has(["CQ"])) ? undefined : last;
}

function addresseeOf({ stations, addressed, report, isReply, has }: Layout, from?: Sighting): Sighting | undefined {
  const others = stations.filter((call) => !from || !isAmong(call, [from]));
  const named = others.filter((call) => isAmong(call, addressed));
  if (named.length > 0 || others.length !== 1) return named.length === 1 ? named[0] : undefined;
  const [other] = others;
  if (from) return isReply || (!has(["CQ"]) && from.votes > 0.4 * from.looks) ? other : undefined;
  const leadsTheReply = report ? stepTo(other, report) < 3 : isReply;
  return leadsTheReply && middleOf(other) < 0.4 && !isInHeader(other) ? other : undefined;
}

/** `knownSender` is from the FSK ID. `isWhole` is false if the foot of the picture, where senders sign, was lost. */
export function rolesIn(lines: Line[], knownSender: string | null, isWhole: boolean): Roles {
  const layout = layoutOf(lines);
  const signed = stationsAmong(callsAfter(BEFORE_SENDER, lines, 2.2));
  const iss = signed.length === 0 && inIssPicture(lines.flatMap(({ words }) => words));
  if (iss) return iss;
  if (!knownSender) {
    const from = signed.length > 1 ? undefined : (signed[0] ?? senderByPlace(layout, isWhole));
    return { from, to: addresseeOf(layout, from) };
  }
  const from = layout.stations.find(({ text }) => isSameStation(text, knownSender));
  // A repeater sends on another station's picture under its own ID.
  const isAnothers = !from && (signed.length > 0 || layout.stations.length > 1 || layout.has(["CQ"]));
  return isAnothers ? {} : { from, to: addresseeOf(layout, from) };
}
