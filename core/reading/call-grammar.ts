/** What a callsign looks like, and how likely each look is. */
import { best } from "../dsp/statistics.ts";
import type { CountryFile } from "../logbook/dxcc/country-file.ts";
import { locateCall } from "../logbook/dxcc/locate-call.ts";
import type { Glyph } from "./glyphs.ts";
import { ISS_CALL, isSpacecraft } from "./same-station.ts";
import { fitTo, type Spelling, spell } from "./spelling.ts";

/** Met so often that they need no grammar. The last is the placeholder of every template and manual. */
const FAMILIAR = [ISS_CALL, "NA1SS", "N0CALL"];

/** All before the suffix. Further digits make a special event's call, such as RS40S or DL100ABC. */
const PREFIX_PATTERNS: Record<string, number> = {
  LD: 1,
  LLD: 1,
  DLD: 1,
  LDD: 1,
  DLLD: 0.3,
  LLDD: 0.3,
  DLDD: 0.05,
  LLDDD: 0.05,
};
const SUFFIX_WEIGHTS = [0, 0.4, 1, 1, 0.3];
const STROKE_PATTERNS = { before: ["L", "LL", "LD", "DL", "LLD", "DLD"], after: ["L", "D", "LL", "LLL", "LD", "LLD"] };
const MANNER = /^([PMA\d]|MM|AM|QRP|LH|[A-Z]{1,2}\d)$/;

/** The blocks that countries with several really issue. For any other, the entity's own prefix is the usual one. */
const USUAL =
  /^([KNW][A-Z]?|A[A-L]|[GM][DIJMUW]?|GB|2[DEIJMUW]|F|D[A-DF-HJ-MOSUVW]|I[KNQRSTUVWZ]?|E[A-CUW]|P[A-EHIPUY]|O[EHKLMNOTUVZ]|S[AMOPQVY]|J[AE-S]|7[K-N]|R[A-Z]?|U[A-CNR-Z]|V[AEKOY]|L[ABUW]|B[ADGHIVX]|Y[B-DFGTU]|H[ABGL]|C[AERSTX]|CM|TM|T[AB]|4[XZ]|9[MW]|S5|E2|ZR|Z[LS]|XQ|6K)\d/;
const UNUSUAL_WEIGHT = 0.3;
/** A lost stroke turns one of each group into another. */
const LOOK_ALIKES = [
  "EF",
  "EL",
  "PF",
  "PR",
  "BR",
  "BE",
  "OQ",
  "OD",
  "CG",
  "CO",
  "UV",
  "IT",
  "IJ",
  "IL",
  "HN",
  "MN",
  "VY",
  "KX",
];

const CONSONANTS = "([B-DF-HJ-NP-TV-Z]|[BCFGPS]L|[BCDFGKPTW]R|[CGKPSTWZ]H|S[CKMNPTW]|[DT]W|KN|KL|SCH|STR|THR)";
const CODA = "([B-DF-HJ-NP-TV-Z]|[LMNRSW][B-DF-HK-NPR-TVZ]|C[HKT]|[FP]T|[GPT]H|FF|TT|TZ|GHT)S?";
const VOWELS = "([AEIOUY]|[AEIOU]{2})";
/** Letters that could be said aloud: GOOD and MIKE are words, but IUOSCE is a call with a slashed zero. */
const SAYABLE = new RegExp(`^${CONSONANTS}?${VOWELS}((${CODA})?${CONSONANTS}${VOWELS})*(${CODA})?$`);

function isUsual(call: string, countries: CountryFile): boolean {
  const prefix = locateCall(countries, call)?.prefix.replace(/\/.*/, "") ?? "?";
  return USUAL.test(call) || (prefix.length > 1 && call.startsWith(prefix.slice(0, 2)));
}

/** FA2PW may be French, but is far more often EA2PW with a faint foot. */
function hasUsualLookAlike(call: string, countries: CountryFile): boolean {
  return [0, 1].some((at) =>
    LOOK_ALIKES.filter((pair) => pair.includes(call[at])).some((pair) =>
      isUsual(call.slice(0, at) + pair.replace(call[at], "") + call.slice(at + 1), countries),
    ),
  );
}

function weighed(spelling: Spelling, prefix: string, seen: string, countries: CountryFile): Spelling {
  const { text } = spelling;
  const suffix = text.slice(prefix.length);
  const isAllocated = locateCall(countries, text) && (prefix !== "LD" || /^[BFGIKMNRW]/.test(text));
  if (!isAllocated) return { ...spelling, fit: 0 };
  let fit = spelling.fit * PREFIX_PATTERNS[prefix] * SUFFIX_WEIGHTS[suffix.length];
  let { chance } = spelling;
  // R18 and K25 are a district and an anniversary, where S51 and E77 are a country and a district.
  if (prefix === "LDD" && /^[BFGIKMNRW]/.test(text)) fit *= 0.2;
  if (isSpacecraft(text)) fit *= 100;
  if (/^\d{3}/.test(seen)) fit *= 0.01;
  if (text.length === 3) fit *= 0.1;
  // A closing K, or /P with its stroke lost or taken for a letter.
  if (suffix.length === 4 && /[KPM]$/.test(suffix)) fit *= 0.05;
  // An O is often seen as a zero, so a zero does not make a call of a name.
  const mayBeWord = SAYABLE.test(seen.replaceAll("0", "O")) && !/[JQXZ]/.test(suffix);
  if (mayBeWord || (!/\d/.test(seen) && (suffix.length < 2 || suffix.length > 3))) fit *= 0.005;
  if (!isUsual(text, countries)) {
    fit *= UNUSUAL_WEIGHT;
    if (hasUsualLookAlike(text, countries)) chance *= 0.45;
  }
  return { text, fit, chance };
}

/** The readings of these glyphs as a call without strokes. */
function homeCalls(glyphs: Glyph[], countries: CountryFile): Spelling[] {
  const seen = glyphs.map(({ text }) => text.toUpperCase()).join("");
  const familiar = FAMILIAR.filter(({ length }) => length === glyphs.length)
    .map((text) => ({ text, fit: 20 * fitTo(glyphs, text), chance: 1 }))
    .filter(({ fit }) => fit > 0.5);
  if (familiar.length > 0) return familiar;
  return Object.keys(PREFIX_PATTERNS)
    .filter(({ length }) => SUFFIX_WEIGHTS[glyphs.length - length] > 0)
    .map((prefix) => [prefix, spell(glyphs, prefix.padEnd(glyphs.length, "L"))] as const)
    .filter(([, { fit }]) => fit > 0.001)
    .map(([prefix, spelling]) => weighed(spelling, prefix, seen, countries));
}

function strokePart(glyphs: Glyph[], side: "before" | "after", countries: CountryFile): Spelling {
  const isKnown = (text: string) =>
    side === "after" ? MANNER.test(text) : locateCall(countries, `${text}/K1AA`) !== null;
  const fitting = STROKE_PATTERNS[side]
    .filter(({ length }) => length === glyphs.length)
    .map((pattern) => spell(glyphs, pattern))
    .filter(({ text }) => isKnown(text));
  return best([{ text: "", fit: 0, chance: 0 }, ...fitting], ({ fit }) => fit);
}

/** Each way to read these glyphs as a call, such as EA8/DL1ABC/P. `fit` includes how common such a call is. */
export function callsIn(glyphs: Glyph[], countries: CountryFile): Spelling[] {
  const parts: Glyph[][] = [[]];
  for (const glyph of glyphs) {
    if (glyph.text === "/") parts.push([]);
    else parts[parts.length - 1].push(glyph);
  }
  const home = parts.indexOf(best(parts, ({ length }) => length));
  if (home > 1 || parts.length - home > 2 || parts[home].length < 3) return [];
  const others = parts.map((part, at) =>
    at === home ? undefined : strokePart(part, at < home ? "before" : "after", countries),
  );
  return homeCalls(parts[home], countries).map((call) =>
    others
      .map((other) => other ?? call)
      .reduce((a, b) => ({ text: `${a.text}/${b.text}`, fit: a.fit * b.fit, chance: a.chance * b.chance })),
  );
}
