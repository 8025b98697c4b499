import { InputError } from "../../core/input-error.ts";
import type { Picture } from "../../core/picture.ts";
import type { Plane, Raster } from "../../core/weather/picture.ts";
import { planeOf, unstackPlanes } from "../../core/weather/stacked-planes.ts";
import type { WeatherEntry } from "../../electron/station/weather/contract.ts";
import { pictureUrl } from "../station/files.ts";
import { pixelsOf } from "../ui/index.ts";

export interface StoredRaster {
  id: string;
  best: Raster;
  /** Before noise reduction, where there was any. */
  asReceived: Raster | null;
}

async function fetchPicture(url: string): Promise<Picture | null> {
  const response = await fetch(url);
  if (!response.ok) return null;
  const bitmap = await createImageBitmap(await response.blob(), { colorSpaceConversion: "none" });
  return pixelsOf(bitmap, bitmap);
}

/** A picture copied from another archive comes without its channels; the usual colours still hold two of them. */
function planesIn(picture: Picture, channels: number[]): Plane[] {
  const isColour = channels.includes(1) && channels.includes(2);
  const parts = isColour
    ? [
        [1, 2],
        [2, 0],
      ]
    : [[channels[0], 0]];
  return parts.map(([channel, part]) => ({ channel, grey: planeOf(picture, part) }));
}

export async function loadRaster(entry: WeatherEntry): Promise<StoredRaster> {
  const { id, width, height, weather } = entry;
  const [picture, stacked] = await Promise.all([
    fetchPicture(pictureUrl(entry)),
    weather.hasChannels ? fetchPicture(pictureUrl(entry, "quick")) : null,
  ]);
  if (!picture) throw new InputError("This picture's file is missing. Put it back, or rebuild the archive's index.");
  const rasterOf = (planes: Plane[]) => ({ formatId: entry.modeId ?? "", width, height, planes });
  const received = stacked && rasterOf(unstackPlanes(stacked, weather.channels));
  if (received && weather.channels.length > 1) return { id, best: received, asReceived: null };
  return { id, best: rasterOf(planesIn(picture, weather.channels)), asReceived: received };
}
