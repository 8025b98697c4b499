/** From a picture to what it says. A wrong call is worse than none, so whatever is in doubt is left null. */
import { best, sum } from "../dsp/statistics.ts";
import type { CountryFile } from "../logbook/dxcc/country-file.ts";
import { locateCall } from "../logbook/dxcc/locate-call.ts";
import { distanceKm, locatorToCoordinates, normalizeLocator } from "../orbit/locator.ts";
import type { Picture } from "../picture.ts";
import type { Networks } from "./networks.ts";
import { type Line, readLines, type Sighting } from "./read-lines.ts";
import type { Reading } from "./reading.ts";
import { rolesIn, withoutFalseCalls, withoutInset } from "./roles.ts";
import { areAlike, isIssCall } from "./same-station.ts";

/** More than one look must have seen it, about half of all the looks, and far more than saw anything else. */
const SURE = { votes: 1.4, ofEachLook: 0.45, timesAgainst: 4 };
/** From the middle of an entity, or of its call district. */
const FARTHEST_LOCATOR_KM = 3500;
const LONGEST_SERIES = 24;

/** `all` are its kind throughout the picture: a call that is written twice is borne out, or belied. */
function isSure(word: Sighting, all: Sighting[]): boolean {
  const same = all.filter(({ text }) => text === word.text);
  const alike = all.filter(({ kind, text }) => kind === "call" && text !== word.text && areAlike(text, word.text));
  const votes = sum(same.map(({ votes }) => votes));
  const against = sum([...same.map(({ votesAgainst }) => votesAgainst), ...alike.map(({ votes }) => votes)]);
  const isSteady = same.some(({ votes, looks }) => votes > SURE.ofEachLook * looks);
  return votes > SURE.votes && isSteady && votes > SURE.timesAgainst * against;
}

function textOf(lines: Line[]): string {
  const rows: Line[][] = [];
  for (const line of lines.filter(({ text }) => text).sort((a, b) => a.area.y - b.area.y)) {
    const row = rows.at(-1);
    if (row && line.area.y + line.area.height / 2 < row[0].area.y + row[0].area.height) row.push(line);
    else rows.push([line]);
  }
  return rows
    .map((row) =>
      row
        .sort((a, b) => a.area.x - b.area.x)
        .map(({ text }) => text)
        .join("  "),
    )
    .join("\n");
}

/** "3/12" or "3 of 12", but no date. */
function seriesIn(lines: Line[]): Reading["series"] {
  const found = lines
    .flatMap(({ versions }) => versions)
    .flatMap((text) => [...text.matchAll(/(?<![\d/])(\d{1,2}) ?(?:\/|of) ?(\d{1,2})(?![\d/])/gi)])
    .map(([, number, of]) => ({ number: Number(number), of: Number(of) }))
    .filter(({ number, of }) => number >= 1 && number <= of && of > 2 && of <= LONGEST_SERIES);
  return found.length > 0 && found.every(({ number, of }) => number === found[0].number && of === found[0].of)
    ? found[0]
    : null;
}

/** What was never received is black. */
function hasFoot({ width, height, rgb }: Picture): boolean {
  const row = 3 * width * Math.floor(0.9 * height);
  return rgb.subarray(row, row + 3 * width).some((level) => level > 0);
}

function isNear(locator: string, call: string | null, countries: CountryFile): boolean {
  const [square, home] = [locatorToCoordinates(locator), call && locateCall(countries, call)];
  if (!square || !home) return locator.length === 6;
  return distanceKm(square, { latitudeDeg: home.latitude, longitudeDeg: home.longitude }) < FARTHEST_LOCATOR_KM;
}

/** What is known of a picture besides its pixels. */
export interface Known {
  /** The call that the sender keyed after it. That has a checksum, so it outranks what is read. */
  fskId?: string | null;
  /** It came during a pass of the ISS. */
  isFromIss?: boolean;
}

export const readPicture = async (
  picture: Picture,
  networks: Networks,
  countries: CountryFile,
  known: Known = {},
): Promise<Reading> => interpret(await readLines(picture, networks, countries), countries, hasFoot(picture), known);

export function interpret(
  everyLine: Line[],
  countries: CountryFile,
  isWhole: boolean,
  { fskId = null, isFromIss }: Known,
): Reading {
  const credible = everyLine.map((line) => ({
    ...line,
    words: line.words.filter(({ votes, looks }) => votes > 0.15 * looks),
  }));
  const lines = withoutInset(withoutFalseCalls(credible));
  const words = lines.flatMap((line) => line.words);
  const sure = (word?: Sighting) => (word && isSure(word, words) ? word : undefined);
  const only = (kind: Sighting["kind"]) => {
    const found = words.filter((word) => word.kind === kind && sure(word));
    return new Set(found.map(({ text }) => text)).size === 1 ? best(found, ({ area }) => area.height) : undefined;
  };

  const roles = rolesIn(lines, fskId, isWhole);
  const [sender, to] = [fskId ? roles.from : sure(roles.from), sure(roles.to)];
  const from = fskId ?? sender?.text ?? null;
  const calls = words.filter((word) => word.kind === "call" && word.votes > 0.25 * word.looks).map(({ text }) => text);
  const isIss = [from, ...calls].some(isIssCall) || words.some(({ text }) => text === "ARISS");
  const cq = !roles.to && !isIss && words.some(({ text }) => text === "CQ");
  const report = cq || (isIss && !to) ? undefined : only("report");
  const square = only("locator");
  const isNamed = lines.some((line) =>
    line.words.some((word, at) => line.words[at + 1] === square && /^(LOC|QRA|GRID)/.test(word.text)),
  );
  const isBeyondDoubt = square && square.text.length === 6 && square.votes > 0.9 * square.looks;
  const locator = square && (isNamed || isBeyondDoubt || isNear(square.text, from, countries)) ? square : undefined;
  const found = Object.entries({ from: sender, to, report, locator });
  return {
    from,
    to: to?.text ?? null,
    report: report?.text ?? null,
    locator: locator ? normalizeLocator(locator.text) : null,
    cq,
    text: textOf(everyLine),
    calls: [...new Set(calls)],
    series: isIss || isFromIss ? seriesIn(everyLine) : null,
    areas: Object.fromEntries(found.flatMap(([field, word]) => (word ? [[field, word.area]] : []))),
    corrected: [],
  };
}
