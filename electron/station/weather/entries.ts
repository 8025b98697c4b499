/** The archive's weather pictures, with what the Weather workspace needs of each. */
import { InputError } from "../../../core/input-error.ts";
import { weatherDetails } from "../../../core/weather/details.ts";
import { findWeatherFormat } from "../../../core/weather/formats.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import { PICTURE_COLUMNS, toStoredPicture } from "../../store/picture-index.ts";
import type { StationParts } from "../feature.ts";
import type { WeatherEntry } from "./contract.ts";

const RECENT = 60;

function asEntry(picture: StoredPicture): WeatherEntry | undefined {
  const { data } = weatherDetails.safeParse(picture.extra.weather);
  return data && findWeatherFormat(picture.modeId ?? "") && { ...picture, weather: data };
}

export function entryOf({ pictures }: StationParts, id: string): WeatherEntry {
  const entry = asEntry(pictures.require(id));
  if (!entry) throw new InputError("That is not a received weather picture. Open it in the Archive.");
  return entry;
}

export function recentEntries({ database }: StationParts): WeatherEntry[] {
  return database
    .prepare(
      `SELECT ${PICTURE_COLUMNS} FROM pictures
       WHERE kind = 'weather' AND binned_ms IS NULL AND details ->> '$.extra.weather' IS NOT NULL
       ORDER BY number DESC LIMIT ?`,
    )
    .all(RECENT)
    .flatMap((row) => asEntry(toStoredPicture(row)) ?? []);
}
