import { InputError } from "../../input-error.ts";

export interface Entity {
  /** The ADIF and ARRL number. */
  number: number;
  name: string;
  prefix: string;
  continent: string;
  cqZone: number;
  /** 0 where unknown. */
  ituZone: number;
  latitude: number;
  /** East is positive. */
  longitude: number;
  /** For a deleted entity, the last day that counts, as YYYYMMDD. */
  deletedAfter?: string;
}

/** An entity with the zones and position of one part of it. */
export interface Place extends Entity {
  /** A part that only the WAE list counts apart, such as Sicily. */
  area?: string;
}

export interface CountryFile {
  /** YYYYMMDD, or "" when the file does not say. */
  date: string;
  entities: Map<number, Entity>;
  exactCalls: Map<string, Place>;
  prefixes: Map<string, Place>;
  /** By its first two characters, the length of the longest prefix: most look-ups then need one try. */
  longestPrefix: Map<string, number>;
}

/** The list has had more than 300 entities since the 1960s; fewer means a cut-off file. */
const FEWEST_ENTITIES = 300;
const ROW =
  /^(\*?)([^,]+),(.+),(\d{1,3}),([A-Z]{2}),(\d{1,3}),(\d{1,3}),(-?\d{1,3}(?:\.\d+)?),(-?\d{1,3}(?:\.\d+)?),-?\d{1,3}(?:\.\d+)?,([^,]*);$/;
const REMEDY = "Choose cty.csv as it comes from www.country-files.com, not saved again by a spreadsheet.";

function withOverrides(place: Place, overrides: string): Place {
  if (!overrides) return place;
  const position = /<(-?\d{1,3}(?:\.\d+)?)\/(-?\d{1,3}(?:\.\d+)?)>/.exec(overrides);
  return {
    ...place,
    cqZone: Number(/\((\d{1,3})\)/.exec(overrides)?.[1] ?? place.cqZone),
    ituZone: Number(/\[(\d{1,3})\]/.exec(overrides)?.[1] ?? place.ituZone),
    continent: /\{(\w\w)\}/.exec(overrides)?.[1] ?? place.continent,
    ...(position && { latitude: Number(position[1]), longitude: -Number(position[2]) }),
  };
}

function parseRow(line: string, index: number) {
  const row = line.length < 1_000_000 && ROW.exec(line.trim().replaceAll('"', ""));
  if (!row) {
    if (/^[^,:]+:\s+\d+:/.test(line)) throw new InputError(`This is cty.dat, which has no entity numbers. ${REMEDY}`);
    throw new InputError(`Line ${index + 1} is not a row of AD1C's country file. ${REMEDY}`);
  }
  const [, star, prefix, name, number, continent, cq, itu, latitude, westLongitude, aliases] = row;
  const entity: Entity = {
    number: Number(number),
    // The file names the entity for the part that is left when the WAE list has taken its share.
    name: name === "Asiatic Turkey" ? "Turkey" : name,
    prefix,
    continent,
    cqZone: Number(cq),
    ituZone: Number(itu),
    latitude: Number(latitude),
    longitude: -Number(westLongitude),
  };
  return { waeOnly: star === "*", entity, aliases };
}

/** Reads AD1C's cty.csv, the big edition or the small. */
export function parseCountryFile(lines: string[]): CountryFile {
  const rows = lines.flatMap((line, index) => (line.trim() ? [parseRow(line, index)] : []));
  const file: CountryFile = {
    date: "",
    entities: new Map(),
    exactCalls: new Map(),
    prefixes: new Map(),
    longestPrefix: new Map(),
  };
  for (const { waeOnly, entity } of rows) if (!waeOnly) file.entities.set(entity.number, entity);
  if (file.entities.size < FEWEST_ENTITIES) {
    throw new InputError(`This country file has only ${file.entities.size} entities, so it is cut off. ${REMEDY}`);
  }
  // The WAE areas go last: their calls are listed under the parent too, and the area says more.
  for (const { waeOnly, entity, aliases } of rows.sort((a, b) => Number(a.waeOnly) - Number(b.waeOnly))) {
    const parent = waeOnly && file.entities.get(entity.number);
    const place: Place = parent ? { ...entity, name: parent.name, prefix: parent.prefix, area: entity.name } : entity;
    for (const [, exact, text, overrides] of aliases.matchAll(/(=?)([A-Z\d/]+)(\S*)/g)) {
      if (/^VER\d{8}$/.test(text)) file.date = text.slice(3);
      else if (text !== "VERSION") (exact ? file.exactCalls : file.prefixes).set(text, withOverrides(place, overrides));
    }
  }
  for (const prefix of file.prefixes.keys()) {
    const start = prefix.slice(0, 2);
    file.longestPrefix.set(start, Math.max(prefix.length, file.longestPrefix.get(start) ?? 0));
  }
  return file;
}
