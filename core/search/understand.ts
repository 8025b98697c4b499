/** The one reader of what is typed in the Archive's and the Log's search. */
import { amateurHz, BANDS, bandAtMhz } from "../logbook/bands.ts";
import { tidyCall } from "../logbook/check-contact.ts";
import type { CountryFile } from "../logbook/dxcc/country-file.ts";
import { locateCall } from "../logbook/dxcc/locate-call.ts";
import { normalizeLocator } from "../orbit/locator.ts";
import { formatMegahertz } from "../radio/frequency.ts";
import { entitiesNamed } from "./country-names.ts";
import { modeSpelt, modesOfFamily } from "./mode-names.ts";
import { type Period, periodsMeant } from "./periods.ts";

type Meaning = { label: string } & (
  | { kind: "word" | "call" | "locator" }
  /** SSTV modes by their ids, or else a mode as the log names it. */
  | { kind: "mode"; modeIds: string[]; logMode?: string }
  | { kind: "band" | "frequency"; lowHz: number; highHz: number }
  | { kind: "country"; entities: number[] }
  | { kind: "date"; periods: Period[] }
);

export type Term = Meaning & {
  /** Its part of the search, as it was typed. */
  typed: string;
  /** The words to look for in names and notes too, where they may be meant as well: Georgia, Martin, June. */
  words?: string;
};

export interface SearchSetting {
  countries: CountryFile;
  nowMs: number;
}

const MOST_TERMS = 12;
/** As in "from 1 Dec 2026 to 24 Dec 2026". */
const LONGEST_RUN = 8;
/** Wide enough for a fax's offset and for Doppler on 70 cm, and short of the next channel. */
const NEAR_HZ = { shortWave: 2000, above: 12_000 };
const LOG_MODES =
  /^(sstv|fax|atv|ssb|usb|lsb|cw|am|fm|rtty|[bq]?psk\d*|ft[48]|fst4|js8|jt(65|9)|q65|mfsk\d*|msk144|olivia|hell|wspr|pkt|digitalvoice)$/;
const MAY_BE_WORDS = /^(?!(today|yesterday|cw|am|fm)$)([a-z]+|\d{4})$/i;
const CALL = /^([A-Z\d]{1,4}\/)?([A-Z]{1,2}|\d[A-Z]{1,2}|[A-Z]\d)\d{1,4}[A-Z]{1,5}(\/[A-Z\d]{1,4})*$/;

function band(text: string): Meaning | undefined {
  const name = text
    .replace(/[- ]?(centimet(er|re)s?|cms)$/, "cm")
    .replace(/[- ]?(met(er|re)s?|mtrs?)$/, "m")
    .replace(/ (?=[cm]?m$)/, "")
    .replace(",", ".");
  const [label, lowMhz = 0, highMhz = 0] = BANDS.find(([known]) => known === name) ?? [];
  return label
    ? { kind: "band", label, lowHz: Math.round(lowMhz * 1e6), highHz: Math.round(highMhz * 1e6) }
    : undefined;
}

function mode(text: string): Meaning | undefined {
  const one = modeSpelt(text);
  if (one) return { kind: "mode", label: one.name, modeIds: [one.id] };
  if (LOG_MODES.test(text))
    return { kind: "mode", label: text.toUpperCase(), modeIds: [], logMode: text.toUpperCase() };
  const family = modesOfFamily(text);
  if (family.length === 0) return undefined;
  return {
    kind: "mode",
    label: `any ${family[0].name.replace(/ ?\d.*| P\d$| SC2.*/, "")}`,
    modeIds: family.map(({ id }) => id),
  };
}

/** A short whole number is a report or a greeting: 595, 73. */
function frequency(text: string): Meaning | undefined {
  const hasUnit = /^\d[\d.,]*( \d{3})* ?[kmg]?hz$/.test(text);
  const hz = hasUnit || /^(\d{4,}|\d+([.,]\d+){1,2}|\d{1,3}( \d{3}){1,2})$/.test(text) ? amateurHz(text) : null;
  if (hz === null || (!hasUnit && text.includes(" ") && !bandAtMhz(hz / 1e6))) return undefined;
  const nearHz = hz < 30e6 ? NEAR_HZ.shortWave : NEAR_HZ.above;
  return { kind: "frequency", label: `${formatMegahertz(hz)} MHz`, lowHz: hz - nearHz, highHz: hz + nearHz };
}

function date(text: string, { nowMs }: SearchSetting): Meaning | undefined {
  // 14.1 could be a day in January.
  if (/^\d\d?\.\d\d?$/.test(text) && bandAtMhz(Number(text))) return undefined;
  const periods = periodsMeant(text, nowMs);
  return periods.length > 0
    ? { kind: "date", label: periods.map(({ label }) => label).join(" or "), periods }
    : undefined;
}

function country(text: string, { countries }: SearchSetting): Meaning | undefined {
  const entities = entitiesNamed(countries, text);
  if (entities.length === 0) return undefined;
  const current = entities.filter(({ deletedAfter }) => !deletedAfter);
  const label = (current.length > 0 ? current : entities).map(({ name }) => name).join(", ");
  return { kind: "country", label, entities: entities.map(({ number }) => number) };
}

function word(text: string, { countries }: SearchSetting): Meaning {
  const locator = /^\w{4}(\w\w){0,2}$/.test(text) && normalizeLocator(text);
  if (locator) return { kind: "locator", label: locator };
  const call = tidyCall(text);
  return CALL.test(call) && locateCall(countries, call) ? { kind: "call", label: call } : { kind: "word", label: text };
}

function termOf(run: string[], setting: SearchSetting): Term | undefined {
  const typed = run.join(" ");
  const text = typed.normalize("NFKC").replace(/\p{Cf}|[,;]$/gu, "");
  if (typed.includes('"')) {
    const words = text.replaceAll('"', "").trim();
    return run.length === 1 ? { kind: "word", label: words, typed, words } : undefined;
  }
  for (const read of [band, mode, date, frequency, country]) {
    const meaning = read(text.toLowerCase(), setting);
    if (!meaning) continue;
    return { ...meaning, typed, ...((meaning.kind === "country" || MAY_BE_WORDS.test(text)) && { words: text }) };
  }
  if (run.length > 1) return undefined;
  const meaning = word(text, setting);
  return { ...meaning, typed, words: meaning.label };
}

/** The longest run of words that means something wins. What stands in double quotes is only ever words. */
export function understand(search: string, setting: SearchSetting): Term[] {
  const tokens = search.replace(/[“”„]/g, '"').match(/"[^"]*"?|[^\s"]+/g) ?? [];
  const terms: Term[] = [];
  for (let at = 0; at < tokens.length && terms.length < MOST_TERMS; ) {
    for (let count = Math.min(LONGEST_RUN, tokens.length - at); count > 0; count--) {
      const term = termOf(tokens.slice(at, at + count), setting);
      if (!term) continue;
      if (term.label) terms.push(term);
      at += count;
      break;
    }
  }
  return terms;
}

/** A record must match one term of each group: "20m 40m pd120" is either band, in PD 120. */
export function alternatives(terms: Term[]): Term[][] {
  const standsAlone = ({ kind, words }: Term) =>
    ["word", "call", "locator"].includes(kind) || (words && kind !== "country");
  const groupOf = (term: Term) => (standsAlone(term) ? term : term.kind);
  return [...Map.groupBy(terms, groupOf).values()];
}
