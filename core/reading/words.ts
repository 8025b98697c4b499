/**
 * Parts a line into words. Spaces are often lost, as in "M3ARBdeDL1RI", so every way to part it is weighed, and each
 * word is given the chance that it is there.
 */
import type { CountryFile } from "../logbook/dxcc/country-file.ts";
import { callsIn } from "./call-grammar.ts";
import { chanceOf, type Glyph } from "./glyphs.ts";
import { fitTo, type Spelling, spell } from "./spelling.ts";

export interface Word {
  kind: "call" | "report" | "locator" | "jargon" | "other";
  text: string;
  chance: number;
  /** Indices of its glyphs. */
  first: number;
  end: number;
}

const JARGON =
  `CQ DE FROM TO SSTV TV QSL QSO QRZ QTH QRP DX TNX TKS THX THANKS TU PSE RSV RST RSQ UR OM YL OP NAME LOC LOCATOR QRA GRID
  HI HELLO GM GA GE FB CFM BTU KN SK K 73 88 FOR TEST ISS ARISS MMSSTV QSSTV NOAA IOTA POTA SOTA`.split(/\s+/);
/** Modes, radios and quantities, many of which would pass for calls. */
const EQUIPMENT =
  /^((PD|MP|MR|ML|MC|BW|SC2|AVT)-?\d[\dO]{1,2}N?|(IC|FT|TS|TM|TH|UV|FTDX|FTM|ID|SDR)-?\d[\dO]{2,3}[A-Z]{0,3}|UV-?5R|G[5S]RV(ANT)?|\d[\dO]*(\.\d+)?(W|M|CM|KM|MHZ|KHZ|WATTS?|Z|UTC|TH|ST|ND|RD)|(?!\d{3}73$)\d{4,}|\d+([.:,]\d+)+)$/;
/** The fields where most amateurs live. Elsewhere JA1OAB is a call, and not the square JA10ab. */
const BUSY_FIELDS = /^([IJK][MNOP]|L[NO]|[CDEF][MN]|[DE][LO]|[PQ][MF]|G[FG]|IL|OI)/;

/** The weight of a word that is none of these. */
const UNKNOWN = 0.02;
const LONGEST_WORD = 14;
/** That two words touch, with no sign of a space: in general, and where one is jargon. */
const TOUCHING = { any: 0.01, jargon: 0.2 };

type Option = Spelling & Pick<Word, "kind">;

/** The three signs are how a bare I is sometimes seen. */
const isPlain = ({ text }: Glyph) => /[A-Za-z\d|[\]]/.test(text);

/** The chance that a word ends before each glyph, and after the last. */
function breaksIn(glyphs: Glyph[]): number[] {
  const inner = glyphs.slice(1).map((glyph, index) => {
    const pair = glyphs[index].text + glyph.text;
    // C, O, S and their like look the same in either case, and l is often I.
    const changesCase = /[A-Z\d][abdefghnrt]|[abdefghnrt][A-Z\d]/.test(pair);
    const hasSign = !(isPlain(glyph) && isPlain(glyphs[index])) && !/\/|\d[.:,]|[.:,]\d/.test(pair);
    return Math.min(
      0.98,
      Math.max(glyph.spaceBefore, glyph.gapBefore, changesCase || hasSign ? 0.5 : 0, /[.:,]/.test(pair) ? 0.3 : 0),
    );
  });
  return [1, ...inner, 1];
}

function locatorsIn(glyphs: Glyph[], seen: string): Option[] {
  if (glyphs.length !== 4 && glyphs.length !== 6) return [];
  const square = spell(glyphs, "LLDDLL");
  if (!/^[A-R]{2}\d\d([A-X]{2})?$/.test(square.text)) return [];
  const isAsSeen = square.text.slice(2, 4) === seen.slice(2, 4);
  const weight = !/\d/.test(seen.slice(2, 4)) ? 0 : BUSY_FIELDS.test(square.text) ? 2 : isAsSeen ? 0.3 : 0.01;
  return [{ ...square, kind: "locator", fit: square.fit * weight }];
}

function reportsIn(glyphs: Glyph[], seen: string): Option[] {
  const digits = /^\w[-/]\w[-/]\w$/.test(seen) ? glyphs.filter(isPlain) : glyphs;
  const report = digits.length === 3 && spell(digits, "DDD");
  return report && /^[2-5][1-9][1-9]$/.test(report.text) ? [{ ...report, kind: "report" }] : [];
}

function optionsFor(glyphs: Glyph[], countries: CountryFile): Option[] {
  const written = glyphs.map(({ text }) => text).join("");
  const seen = written.toUpperCase();
  const isKnown = EQUIPMENT.test(seen) || !glyphs.some(isPlain);
  const other: Option = { kind: "other", text: written, fit: isKnown ? 2 : UNKNOWN, chance: 1 };
  if (glyphs.length > LONGEST_WORD) return [other];
  const jargon = JARGON.filter(({ length }) => length === glyphs.length).map(
    (text): Option => ({ kind: "jargon", text, fit: fitTo(glyphs, text), chance: 1 }),
  );
  const smallLetters = written.match(/[abdefghnrt]/g)?.length ?? 0;
  const caseWeight = /[ABDEFGHNRT]/.test(written) ? 0.2 ** smallLetters : 0.7 ** smallLetters;
  const calls = callsIn(glyphs, countries).map(
    (call): Option => ({ ...call, kind: "call", fit: call.fit * caseWeight }),
  );
  return [
    other,
    ...[...jargon, ...calls, ...locatorsIn(glyphs, seen), ...reportsIn(glyphs, seen)].filter(({ fit }) => fit > 0.001),
  ];
}

/** Every word that has a fair chance, from left to right. They may overlap. */
export function wordsIn(glyphs: Glyph[], countries: CountryFile): Word[] {
  const breaks = breaksIn(glyphs);
  const spans: (Option & { first: number; end: number; weight: number })[] = [];
  for (let first = 0; first < glyphs.length; first++) {
    let unbroken = 1;
    for (let end = first + 1; end <= glyphs.length && unbroken > 0.001; unbroken *= 1 - breaks[end++]) {
      for (const option of optionsFor(glyphs.slice(first, end), countries)) {
        // Each word pays for the break after it. Jargon makes a break on either side cheaper.
        const touching = option.kind === "jargon" && option.text.length > 1 ? TOUCHING.jargon : TOUCHING.any;
        const before = Math.max(breaks[first], touching) / Math.max(breaks[first], TOUCHING.any);
        const isAdrift = option.kind === "jargon" && Math.max(breaks[first], breaks[end]) < TOUCHING.jargon;
        const weight = option.fit * unbroken * before * Math.max(breaks[end], touching) * (isAdrift ? 0.3 : 1);
        spans.push({ ...option, first, end, weight });
      }
    }
  }
  const [upTo, onFrom] = [0, glyphs.length].map((start) => breaks.map((_, at) => Number(at === start)));
  for (const { first, end, weight } of spans) upTo[end] += upTo[first] * weight;
  for (const { first, end, weight } of spans.toReversed()) onFrom[first] += weight * onFrom[end];
  return spans
    .map(({ kind, text, chance, first, end, weight }) => {
      const intact =
        (1 - glyphs[first].missedBefore * (breaks[first] > 0.9 && first > 0 ? 0.3 : 1)) *
        (1 - glyphs[end - 1].missedAfter);
      return { kind, text, first, end, chance: (chance * intact * upTo[first] * weight * onFrom[end]) / onFrom[0] };
    })
    .filter(({ chance }) => chance > 0.03);
}

/** The line as it is shown and searched, with its sure words mended and set apart. Empty if it is hardly text. */
export function lineText(glyphs: Glyph[], words: Word[]): string {
  const plain = glyphs.filter(isPlain);
  const clarity = plain.reduce((sum, glyph) => sum + chanceOf(glyph), 0) / plain.length;
  if (plain.length < 2 || clarity < (plain.length < 4 ? 0.85 : 0.7)) return "";
  let text = "";
  for (let at = 0; at < glyphs.length; at++) {
    const word = words.find(({ first, kind, chance }) => first === at && kind !== "other" && chance > 0.6);
    const written = glyphs
      .slice(at, word?.end ?? at + 1)
      .map((glyph) => glyph.text)
      .join("");
    const isApart =
      word && (word.kind !== "jargon" || words.some(({ kind, chance }) => kind === "call" && chance > 0.6));
    const { spaceBefore, gapBefore } = glyphs[at];
    const isSpaced = spaceBefore > 0.2 || (gapBefore > 0.5 && /[a-z][A-Z\d]$|[A-Z]\d$/.test(text + written[0]));
    const mended = !word || written.toUpperCase() === word.text ? written : word.text;
    text += isApart ? ` ${mended} ` : isSpaced ? ` ${mended}` : mended;
    at = (word?.end ?? at + 1) - 1;
  }
  return text
    .replace(/ +/g, " ")
    .replace(/ ([.,:;!?])/g, "$1")
    .replace(/^[ .,:;'"|-]+| [.,:;'"|-]* *$/g, "")
    .trim();
}
