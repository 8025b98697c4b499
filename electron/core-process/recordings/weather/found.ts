import type { WeatherPicture } from "../../../../core/weather/picture.ts";
import { denoised, hasVisibleNoise } from "../../../../core/weather/products/denoise.ts";
import { usualPicture } from "../../../../core/weather/products/products.ts";
import type { FoundPicture } from "../decoder.ts";

export function asFound(received: WeatherPicture): FoundPicture {
  const { formatId, startSeconds, complete, snrDb, offsetHz, clockPpm, planes, lostShare } = received;
  const digital = lostShare !== undefined && { channels: planes.map(({ channel }) => channel), lostShare };
  const noisy = hasVisibleNoise(received) && { cleaned: () => usualPicture(denoised(received)) };
  return {
    modeId: formatId,
    picture: usualPicture(received),
    startSeconds,
    complete,
    snrDb,
    offsetHz,
    clockPpm,
    callsign: null,
    details: { linesPerMinute: Math.round(received.linesPerMinute), ...digital },
    ...noisy,
  };
}
