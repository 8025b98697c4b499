/** How a picture answers each term of a search. */
import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import type { Term } from "../../../core/search/understand.ts";
import { MODES } from "../../../core/sstv/modes.ts";
import type { Clause } from "../conditions.ts";
import type { Database } from "../database.ts";
import { jsonRows } from "../json-rows.ts";
import { among, during } from "../search-terms.ts";

/** Each word is quoted, so that nothing typed is read as search syntax. */
function hasWords(text: string | undefined, ending: "*" | ""): Clause[] {
  const words = text?.match(/[\p{L}\p{N}\p{M}]+/gu);
  return words ? [["+number IN (SELECT rowid FROM picture_words(?))", `"${words.join(" ")}"${ending}`]] : [];
}

function sendersIn(db: Database, entities: number[], binned: boolean): string[] {
  const shelf = `binned_ms IS ${binned ? "NOT NULL" : "NULL"}`;
  const senders = jsonRows<[string]>(
    db,
    "sender",
    `FROM pictures WHERE sender IS NOT NULL AND ${shelf} GROUP BY sender`,
  );
  return senders.flat().filter((call) => entities.includes(locateCall(shippedCountryFile(), call)?.number ?? 0));
}

export function pictureMatches(db: Database, term: Term, binned = false): Clause[] {
  switch (term.kind) {
    case "mode": {
      const ids = term.logMode === "SSTV" ? MODES.map(({ id }) => id) : term.modeIds;
      return ids.length > 0 ? [among("mode_id", ids), ...hasWords(term.words, "*")] : hasWords(term.typed, "*");
    }
    case "band":
    case "frequency":
      return [
        ["frequency_hz BETWEEN ? AND ?", term.lowHz, term.highHz],
        ...hasWords(term.words, ""),
        // An imported picture has no frequency but the one in its name or its note.
        ...hasWords(term.typed, "").map(([sql, words]): Clause => [`frequency_hz IS NULL AND ${sql}`, words]),
      ];
    case "country":
      return [among("+sender", sendersIn(db, term.entities, binned)), ...hasWords(term.words, "")];
    case "date":
      return [...during("time_ms", term.periods), ...hasWords(term.words, "")];
    default:
      return hasWords(term.words, "*");
  }
}
