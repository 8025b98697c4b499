/** What the Archive's search and the Log's share in SQL. */
import { shippedCountryFile } from "../../core/logbook/dxcc/shipped-country-file.ts";
import type { Period } from "../../core/search/periods.ts";
import { alternatives, type Term, understand } from "../../core/search/understand.ts";
import type { Clause, Conditions } from "./conditions.ts";

export const searchTerms = (text = ""): Term[] =>
  text.trim() ? understand(text, { countries: shippedCountryFile(), nowMs: Date.now() }) : [];

/** `matches` gives the ways in which a record can answer a term. A term that has none is passed over. */
export function withSearch(where: Conditions, text: string | undefined, matches: (term: Term) => Clause[]): Conditions {
  for (const group of alternatives(searchTerms(text))) where.anyOf(group.flatMap(matches));
  return where;
}

export const during = (column: string, periods: Period[]): Clause[] =>
  periods.map(({ fromMs, untilMs }) => [`${column} >= ? AND ${column} < ?`, fromMs, untilMs]);

export const among = (column: string, values: (string | number)[]): Clause => [
  `${column} IN (SELECT value FROM json_each(?))`,
  JSON.stringify(values),
];
