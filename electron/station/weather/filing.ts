/** Received pictures into the archive, and out of it again. */
import { InputError } from "../../../core/input-error.ts";
import { findWeatherFormat, weatherFormat } from "../../../core/weather/formats.ts";
import { firstLineMs } from "../../../core/weather/map/pass-time.ts";
import { guessSatellite } from "../../../core/weather/on-the-air.ts";
import type { WeatherPicture } from "../../../core/weather/picture.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import type { Origin } from "../../core-process/link/listening.ts";
import { factsInName } from "../../media/file-name.ts";
import { writeDurably } from "../../store/durable-file.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import { PICTURE_COLUMNS, toStoredPicture } from "../../store/picture-index.ts";
import { toPng } from "../../store/picture-png.ts";
import type { StationParts } from "../feature.ts";
import type { DongleOrder, WeatherEntry } from "./contract.ts";
import { weatherDetails } from "./details.ts";

const RECENT = 60;

/** `tuned` is what the dongle was receiving, if the picture came through it. */
export async function filePicture(
  { clock, core, pictures, journal }: StationParts,
  received: WeatherPicture,
  origin: Origin,
  tuned?: DongleOrder,
): Promise<string> {
  const { formatId, linesPerMinute, complete, snrDb, offsetHz, clockPpm, onboardSeconds, lostShare } = received;
  const named = origin.source === "file" ? factsInName(origin.name) : undefined;
  const frequencyHz = tuned?.frequencyHz ?? named?.frequencyHz;
  const satellite = tuned?.satellite ?? guessSatellite(formatId, named ? origin.name : "", frequencyHz);
  const heardAtMs = origin.startMs + 1000 * received.startSeconds;
  const timeKnown = !named || named.startTime !== undefined;
  const timeMs = timeKnown ? firstLineMs(heardAtMs, onboardSeconds) : clock.now();
  const develop = () => core.run("weather", "develop", received);
  // The core may have died under the job; the picture is safe here, and cannot be received again.
  const { picture, channels } = await develop().catch(async (error) => {
    if (!(error instanceof CoreLost)) journal.error("Developing a weather picture failed, and is tried again", error);
    await new Promise<void>((resolve) => {
      const unsubscribe = core.onRestart(() => resolve(unsubscribe()));
      setTimeout(() => resolve(unsubscribe()), 5000).unref();
    });
    return develop();
  });
  const weather = weatherDetails.parse({
    linesPerMinute,
    channels: received.planes.map(({ channel }) => channel),
    hasChannels: channels !== null,
    lostShare,
    onboardSeconds,
    catalogNumber: satellite?.catalogNumber,
    firstLineMs: timeKnown ? timeMs : null,
  });
  const { id } = await pictures.add(picture, {
    kind: "weather",
    source: origin.source,
    sourceName: named ? origin.name : null,
    modeId: formatId,
    modeName: weatherFormat(formatId).name,
    timeMs,
    complete,
    snrDb,
    offsetHz,
    clockPpm,
    ...(frequencyHz && { frequencyHz }),
    ...(satellite && { satellite: satellite.name }),
    extra: { weather },
  });
  if (channels) await writeDurably(pictures.pathOf(id, "quick"), await toPng(channels));
  return id;
}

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
