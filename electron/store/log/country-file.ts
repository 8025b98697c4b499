import type { Database } from "better-sqlite3";
import { type CountryFile, parseCountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import { writing } from "./contact-writer.ts";

const parse = (text?: string | null) =>
  text == null ? shippedCountryFile() : parseCountryFile(text.split(/\r\n?|\n/));

/** The operator's own country file is kept in the log, so the two always change together. */
export function countryFileOf(db: Database): CountryFile {
  return parse(db.prepare<[], string>("SELECT text FROM country_file").pluck().get());
}

export const hasOwnCountryFile = (db: Database) => db.prepare("SELECT 1 FROM country_file").get() !== undefined;

/** Takes a new file, or the shipped one for null, and works out every contact's entity again. Gives how many moved. */
export function replaceCountryFile(db: Database, text: string | null, onProgress: (fraction: number) => void): number {
  const entities = db.prepare<[], [number, number]>("SELECT id, entity FROM contacts ORDER BY id").raw();
  return writing(db, parse(text), (writer) => {
    db.exec("DELETE FROM country_file");
    if (text !== null) db.prepare("INSERT INTO country_file VALUES (1, ?)").run(text);
    const before = entities.all();
    before.forEach(([id], index) => {
      const fields = writer.fieldsOf(id);
      if (fields) writer.replace(id, fields);
      if (index % 2000 === 0) onProgress(index / before.length);
    });
    return entities.all().filter(([, entity], index) => entity !== before[index][1]).length;
  });
}
