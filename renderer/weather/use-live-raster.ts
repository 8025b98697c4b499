import { useEffect, useEffectEvent, useState } from "react";
import { FrameMemory } from "../../core/weather/frame-memory.ts";
import type { Raster } from "../../core/weather/picture.ts";
import type { LivePicture } from "../../electron/station/weather/contract.ts";
import { api, onEvent } from "../station/api.ts";
import { useConnection } from "../station/connection.ts";

const REPAINT_MS = 500;

export interface LiveRaster {
  live: LivePicture;
  raster: Raster;
}

/** The picture that is arriving. It stays after it has ended, until the next begins, and stands still while held. */
export function useLiveRaster(live: LivePicture | null, held: boolean): LiveRaster | null {
  const [shown, setShown] = useState<LiveRaster | null>(null);
  const connected = useConnection(({ link }) => link === "open");
  const latest = useEffectEvent(() => ({ live, held }));
  const key = live?.key;

  useEffect(() => {
    const first = latest().live;
    if (!first || !connected) return;
    const memory = new FrameMemory(first.formatId, first.width);
    let changed = false;
    const unsubscribe = onEvent("weather", "rows", (event) => {
      if (event.key !== key) return;
      memory.write(event.firstRow, event.rows);
      changed = true;
    });
    void api.weather.livePixels().then((sofar) => {
      if (!sofar || sofar.key !== key) return;
      for (const plane of sofar.raster.planes) memory.write(0, plane);
      changed = true;
    });
    const timer = setInterval(() => {
      const now = latest();
      if (!changed || now.held || memory.height === 0) return;
      changed = false;
      setShown({ live: now.live ?? first, raster: memory.raster() });
    }, REPAINT_MS);
    return () => {
      unsubscribe();
      clearInterval(timer);
    };
  }, [key, connected]);

  return shown;
}
