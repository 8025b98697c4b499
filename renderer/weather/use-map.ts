import { useEffect, useState } from "react";
import { mesh } from "topojson-client";
import atlasUrl from "world-atlas/countries-10m.json?url";
import type { Picture } from "../../core/picture.ts";
import { drawLines, graticule, type MapLines, PENS } from "../../core/weather/map/overlay.ts";
import { project, type WeatherMap } from "../../core/weather/map/projection.ts";
import type { PassGeometry } from "../../core/weather/map/scan-geometry.ts";
import { problemOf } from "../station/faults.ts";
import { withGridFigures } from "./grid-figures.ts";
import { useWeatherView } from "./view-store.ts";

type Overlay = keyof typeof PENS;
const GRID_STEP_DEG = 5;

let outlines: Promise<Record<Overlay, MapLines>> | undefined;

/** Natural Earth's 1:10m countries, which are in the public domain. They are loaded for the first map. */
async function loadOutlines(): Promise<Record<Overlay, MapLines>> {
  const world = await (await fetch(atlasUrl)).json();
  return {
    grid: graticule(GRID_STEP_DEG),
    border: mesh(world, world.objects.countries, (a, b) => a !== b).coordinates,
    coast: mesh(world, world.objects.countries, (a, b) => a === b).coordinates,
  };
}

/** The last map stays until the next is ready. */
export function useMap(picture: Picture, pass: PassGeometry | null): { map?: WeatherMap; error?: string } {
  const { overlays } = useWeatherView();
  const [outcome, setOutcome] = useState<{ map?: WeatherMap; error?: string }>({});
  useEffect(() => {
    if (!pass) return;
    let wanted = true;
    outlines ??= loadOutlines();
    outlines
      .then((lines) => {
        if (!wanted) return;
        const map = project(picture, pass);
        for (const name of Object.keys(lines) as Overlay[]) if (overlays[name]) drawLines(map, lines[name], PENS[name]);
        setOutcome({ map: overlays.grid ? withGridFigures(map, GRID_STEP_DEG) : map });
      })
      .catch((error) => wanted && setOutcome({ error: problemOf(error) }));
    return () => {
      wanted = false;
    };
  }, [picture, pass, overlays]);
  return pass ? outcome : {};
}
