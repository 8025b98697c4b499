import { useMemo } from "react";
import { locatorToCoordinates } from "../../core/orbit/locator.ts";
import { Observer } from "../../core/orbit/observer.ts";
import { sharedSpans } from "../../core/orbit/passes.ts";
import { type ShownPass, useView } from "./view.ts";

/** The second station, if a locator is typed, and when it sees the satellite during this pass. */
export function useShared(shown: ShownPass | null) {
  const locator = useView((view) => view.sharedLocator);
  const { orbit, pass } = shown ?? {};
  return useMemo(() => {
    const place = locator.trim().length >= 4 ? locatorToCoordinates(locator) : null;
    const spans = place && orbit && pass ? sharedSpans(orbit, pass, new Observer({ ...place, altitudeKm: 0 })) : [];
    return { locator, place, spans };
  }, [locator, orbit, pass]);
}
