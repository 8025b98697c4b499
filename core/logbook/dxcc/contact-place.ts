import type { Fields } from "../fields.ts";
import type { CountryFile } from "./country-file.ts";
import { entityNumbered, locateCall } from "./locate-call.ts";

export const CONTINENTS: Record<string, string> = {
  AF: "Africa",
  AN: "Antarctica",
  AS: "Asia",
  EU: "Europe",
  NA: "North America",
  OC: "Oceania",
  SA: "South America",
};

/** What a contact counts for. 0 and "" mean nothing. */
export interface ContactPlace {
  entity: number;
  continent: string;
  cqZone: number;
  /** Four characters, such as JO62. */
  square: string;
}

/** The contact's own DXCC, CONT and CQZ fields win; the country file fills in what it leaves open. */
export function contactPlace(file: CountryFile, fields: Fields): ContactPlace {
  const located = locateCall(file, fields.CALL, fields.QSO_DATE);
  const entity = /^\d{1,4}$/.test(fields.DXCC ?? "") ? Number(fields.DXCC) : (located?.number ?? 0);
  const place = located?.number === entity ? located : entityNumbered(file, entity);
  const continent = fields.CONT?.toUpperCase() ?? "";
  const cqZone = Number(fields.CQZ);
  return {
    entity,
    continent: continent in CONTINENTS ? continent : (place?.continent ?? ""),
    cqZone: Number.isInteger(cqZone) && cqZone >= 1 && cqZone <= 40 ? cqZone : (place?.cqZone ?? 0),
    square: /^[A-R]{2}\d\d/i.exec(fields.GRIDSQUARE ?? "")?.[0].toUpperCase() ?? "",
  };
}
