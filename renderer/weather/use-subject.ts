import { useEffect, useState } from "react";
import { expecting } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { Orbit } from "../../core/orbit/orbit.ts";
import type { Adjustments } from "../../core/weather/details.ts";
import type { Raster } from "../../core/weather/picture.ts";
import type { LivePicture, WeatherEntry } from "../../electron/station/weather/contract.ts";
import { api, useEvent, useLive } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { useRoute } from "../ui/index.ts";
import { loadRaster } from "./stored-raster.ts";
import { useLiveRaster } from "./use-live-raster.ts";
import { setView, showPicture, useWeatherView } from "./view-store.ts";

/** The picture being worked on: one that is arriving, or one from the archive. */
export interface Subject {
  key: string;
  raster: Raster;
  live?: LivePicture;
  entry?: WeatherEntry;
  canReduceNoise: boolean;
  adjustments: Adjustments;
  adjust(changes: Partial<Adjustments>): unknown;
  /** Undefined while it is being looked up; null when there are no elements, or no satellite or time to look for. */
  orbit?: Orbit | null;
}

const UNADJUSTED: Adjustments = {
  phase: 0,
  slantPpm: 0,
  catalogNumber: null,
  firstLineMs: null,
  nudgeSeconds: 0,
  yawDeg: 0,
  placed: null,
};

function useOrbit({ catalogNumber, firstLineMs }: Adjustments): Orbit | null | undefined {
  const key = `${catalogNumber} ${firstLineMs}`;
  const { elementImports } = useWeatherView();
  const { data } = useQuery(async () => {
    const elements =
      catalogNumber && firstLineMs && (await api.weather.elements({ catalogNumber, timeMs: firstLineMs }));
    return { key, orbit: elements ? new Orbit(elements) : null };
  }, [key, elementImports]);
  return data?.key === key ? data.orbit : undefined;
}

function useEntries() {
  const { pictureId } = useWeatherView();
  const query = useQuery(async () => {
    const recent = await api.weather.recent();
    const isOlder = pictureId && !recent.some(({ id }) => id === pictureId);
    const older = isOlder ? await api.weather.entry(pictureId).catch(expecting(InputError)) : undefined;
    return older ? [...recent, older] : recent;
  }, [pictureId]);
  useEvent("shell", "pictureSaved", ({ kind, binnedMs, id }) => {
    if (kind === "weather" && (binnedMs || query.data?.every((entry) => entry.id !== id) === false)) query.reload();
  });
  useEvent("shell", "pictureRemoved", query.reload);
  // A picture is announced before its channels are written; this comes after.
  useEvent("weather", "stored", query.reload);
  return query.data;
}

export function useSubject(): { subject: Subject | null; entries?: WeatherEntry[]; error?: string } {
  const { pictureId, held, reduceNoise, liveTrim } = useWeatherView();
  const asked = useRoute().params.picture;
  useEffect(() => {
    if (!asked) return;
    showPicture(asked);
    setView({ tab: "picture" });
  }, [asked]);

  const live = useLive("weather", "live");
  const arriving = useLiveRaster(live, held);
  const entries = useEntries();
  const entry = entries?.find(({ id }) => id === pictureId) ?? entries?.[0];
  const stored = useQuery(async () => entry && loadRaster(entry), [entry?.id]);
  const [draft, setDraft] = useState<{ id: string; adjustments: Adjustments }>();
  const adjustments = draft && draft.id === entry?.id ? draft.adjustments : (entry?.weather ?? UNADJUSTED);
  const orbit = useOrbit(adjustments);

  useEvent("weather", "stored", async ({ key, id }) => {
    // A simulated picture is not among the recent ones, so it has to be asked for.
    if (!pictureId && id.startsWith("simulated")) setView({ pictureId: id });
    if (liveTrim?.key !== key) return;
    await api.weather.adjust({ id, adjustments: { ...(await api.weather.entry(id)).weather, ...liveTrim } });
  });

  const isArriving = arriving && pictureId === null && (held || live?.key === arriving.live.key);
  if (isArriving) {
    const { key } = arriving.live;
    const trim = { ...UNADJUSTED, ...(liveTrim?.key === key && liveTrim) };
    const adjust = (changes: Partial<Adjustments>) => setView({ liveTrim: { ...trim, ...changes, key } });
    return { entries, subject: { key, ...arriving, canReduceNoise: false, adjustments: trim, adjust, orbit: null } };
  }
  if (!entry || stored.data?.id !== entry.id) return { entries, subject: null, error: stored.error };

  const { best, asReceived } = stored.data;
  const adjust = (changes: Partial<Adjustments>) => {
    const next = { id: entry.id, adjustments: { ...adjustments, ...changes } };
    setDraft(next);
    return api.weather.adjust(next);
  };
  const raster = (!reduceNoise && asReceived) || best;
  return {
    entries,
    subject: { key: entry.id, raster, entry, canReduceNoise: asReceived !== null, adjustments, adjust, orbit },
  };
}
