/** Text that fills itself in: MMSSTV's letters such as %c, and readable names such as {call}. */
import { bandAtMhz } from "../logbook/bands.ts";

export interface MacroFacts {
  me: { callsign: string; name: string; qth: string; locator: string };
  them: { call: string; name: string; qth: string; reportSent: string; reportReceived: string };
  frequencyHz: number | null;
  modeName: string;
  nowMs: number;
  /** On the operator's own clock, for the greeting. */
  localHour: number;
}

interface Macro {
  name: string;
  letter?: string;
  meaning: string;
  value(facts: MacroFacts): string;
}

const USUAL_REPORT = "595";
const utc = ({ nowMs }: MacroFacts): string => new Date(nowMs).toISOString();
const partOfDay = (hour: number): string =>
  hour >= 4 && hour < 12 ? "morning" : hour >= 12 && hour < 18 ? "afternoon" : "evening";

export const MACROS: readonly Macro[] = [
  { name: "mycall", letter: "m", meaning: "My callsign", value: ({ me }) => me.callsign },
  { name: "call", letter: "c", meaning: "Their callsign", value: ({ them }) => them.call },
  { name: "name", letter: "n", meaning: "Their name", value: ({ them }) => them.name },
  { name: "qth", letter: "q", meaning: "Their QTH", value: ({ them }) => them.qth },
  { name: "report", letter: "r", meaning: "Report sent", value: ({ them }) => them.reportSent || USUAL_REPORT },
  { name: "myreport", letter: "s", meaning: "Report received", value: ({ them }) => them.reportReceived },
  { name: "myname", meaning: "My name", value: ({ me }) => me.name },
  { name: "myqth", meaning: "My QTH", value: ({ me }) => me.qth },
  { name: "mylocator", meaning: "My locator", value: ({ me }) => me.locator },
  { name: "date", letter: "D", meaning: "UTC date", value: (facts) => utc(facts).slice(0, 10) },
  { name: "time", letter: "T", meaning: "UTC time", value: (facts) => utc(facts).slice(11, 16) },
  {
    name: "frequency",
    letter: "B",
    meaning: "Frequency in MHz",
    value: ({ frequencyHz: hz }) => (hz ? (hz / 1e6).toFixed(3) : ""),
  },
  { name: "band", letter: "b", meaning: "Band", value: ({ frequencyHz }) => bandAtMhz((frequencyHz ?? 0) / 1e6) },
  { name: "mode", meaning: "SSTV mode", value: ({ modeName }) => modeName },
  { name: "greeting", letter: "g", meaning: "Greeting", value: ({ localHour }) => `Good ${partOfDay(localHour)}` },
];

const MACRO = /%([A-Za-z%{])|\{([^{}\n]+)\}/g;
const ESCAPED = ["%", "{"];

const macroFor = (letter?: string, name?: string): Macro | undefined =>
  MACROS.find((macro) => (letter ? macro.letter === letter : macro.name === name?.toLowerCase().replace(/[-_ ]/g, "")));

export const macrosIn = (text: string): string[] =>
  [...text.matchAll(MACRO)].flatMap(([, letter, name]) => macroFor(letter, name)?.name ?? []);

/** As they were typed. */
export const unknownMacrosIn = (text: string): string[] =>
  [...text.matchAll(MACRO)].flatMap(([typed, letter, name]) =>
    macroFor(letter, name) || ESCAPED.includes(letter) ? [] : typed,
  );

/** A line that goes on for this many words after its macros is a sentence, which still reads without them. */
const SENTENCE_WORDS = 3;

const wordsAfterMacros = (line: string): number =>
  line
    .replace(MACRO, "\n")
    .split("\n")
    .at(-1)
    ?.match(/[\p{L}\d]+/gu)?.length ?? 0;

/** Undefined for a label whose macros are all empty, so that "Name: {name}" does not go out by itself. */
function expandLine(line: string, facts: MacroFacts): string | undefined {
  const values: string[] = [];
  const expanded = line.replace(MACRO, (typed, letter, name) => {
    const value = macroFor(letter, name)?.value(facts);
    if (value !== undefined) values.push(value);
    return value ?? (ESCAPED.includes(letter) ? letter : typed);
  });
  if (!values.includes("")) return expanded;
  if (wordsAfterMacros(line) >= SENTENCE_WORDS) return expanded.replace(/ +(?=[ ,.!?])|^[ ,]+/g, "");
  return values.some(Boolean) ? expanded.replace(/ {2,}/g, "  ").trim() : undefined;
}

/** What is filled in is not expanded again, and an unknown macro stays as typed. */
export const expandMacros = (text: string, facts: MacroFacts): string =>
  text
    .split("\n")
    .flatMap((line) => expandLine(line, facts) ?? [])
    .join("\n");

/** The lines with words of their own that `expandMacros` leaves out, and the meaning of a macro that would bring each back. */
export const linesLeftOut = (text: string, facts: MacroFacts): { line: string; needs: string }[] =>
  text
    .split("\n")
    .filter((line) => expandLine(line, facts) === undefined && /[\p{L}\d]/u.test(line.replace(MACRO, "")))
    .map((line) => ({ line, needs: MACROS.find(({ name }) => name === macrosIn(line)[0])?.meaning ?? "" }));
