/** How a contact answers each term of a search. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { foldForSearch } from "../../../core/logbook/fields.ts";
import { modeOf } from "../../../core/logbook/same-contact.ts";
import { spellingsOf } from "../../../core/search/mode-names.ts";
import type { Term } from "../../../core/search/understand.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import type { Clause } from "../conditions.ts";
import type { Database } from "../database.ts";
import { STATION_DATABASE } from "../migration-list.ts";
import { among, during } from "../search-terms.ts";

// GLOB scans about twice as fast as instr().
const globOf = (text: string) => foldForSearch(text).replace(/[*?[]/g, "[$&]");

const hasText = (text?: string): Clause[] => (text ? [["words GLOB ?", `*${globOf(text)}*`]] : []);

/** The first test is the quick one. */
const hasWholeWords = (text?: string, only = ""): Clause[] =>
  hasText(text).map(([quick, anywhere]) => [
    `${only} ${quick} AND ' ' || words || ' ' GLOB ?`,
    anywhere,
    `*[^a-z0-9]${globOf(text ?? "")}[^a-z0-9]*`,
  ]);

/** ADIF has no place for an SSTV mode, so a contact's is that of its pictures. They are in the other database. */
function withPicturesIn(log: Database, modeIds: string[]): number[] {
  const path = join(dirname(log.name), STATION_DATABASE);
  const links = log.prepare("SELECT json_group_array(json_array(contact_id, picture_id)) FROM contact_pictures");
  if (log.memory || !existsSync(path)) return [];
  const archive = new Sqlite(path, { readonly: true });
  try {
    const [inMode, ids] = among("mode_id", modeIds);
    return archive
      .prepare<unknown[], number>(
        `SELECT link.value ->> 0 FROM json_each(?) AS link CROSS JOIN pictures ON pictures.id = link.value ->> 1 WHERE ${inMode}`,
      )
      .pluck()
      .all(links.pluck().get(), ids);
  } finally {
    archive.close();
  }
}

function inSstvMode(log: Database, modeIds: string[]): Clause[] {
  const spellings = modeIds.length === 1 ? spellingsOf(modeById(modeIds[0])).map(foldForSearch) : [];
  const written = new Set(spellings.flatMap((name) => [name, name.replace(/[- ]/g, "")]));
  return [
    among("+id", withPicturesIn(log, modeIds)),
    ...[...written].flatMap((name) => hasWholeWords(name, "sstv AND")),
  ];
}

export function contactMatches(log: Database, term: Term): Clause[] {
  switch (term.kind) {
    case "mode": {
      const { logMode, modeIds, words } = term;
      const inMode: Clause[] = logMode ? [["mode = ?", modeOf({ MODE: logMode })]] : inSstvMode(log, modeIds);
      return [...inMode, ...hasText(words)];
    }
    case "band":
      return [["band = ?", term.label]];
    case "frequency":
      return [["frequency_hz BETWEEN ? AND ?", term.lowHz, term.highHz], ...hasWholeWords(term.words)];
    case "country":
      return [[`entity IN (${term.entities})`], ...hasWholeWords(term.words)];
    case "date":
      return [...during("started_ms", term.periods), ...hasWholeWords(term.words)];
    default:
      return hasText(term.words);
  }
}
