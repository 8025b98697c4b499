import { geoCircle } from "d3-geo";
import { useMemo } from "react";
import { type Coordinates, normalizeLocator } from "../../core/orbit/locator.ts";
import { Orbit } from "../../core/orbit/orbit.ts";
import { footprintRadiusDeg } from "../../core/orbit/passes.ts";
import { subsolarPoint } from "../../core/orbit/sun.ts";
import { useLive, useSettings } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { utcMinute, utcTime } from "../ui/format.ts";
import { Panel, TextInput } from "../ui/index.ts";
import { MapShape, NamedMarkers, type NamedPlace, WorldMap } from "../ui/world-map/world-map.tsx";
import plots from "./plots.module.css";
import styles from "./satellites.module.css";
import { useShared } from "./use-shared.ts";
import { type ShownPass, useShownMoment, useView } from "./view.ts";
import { otherDay } from "./words.ts";

const TRACK_POINTS = 160;
const MOST_LABELS = 12;

const lonLat = ({ longitudeDeg, latitudeDeg }: Coordinates): [number, number] => [longitudeDeg, latitudeDeg];

function groundTrack(orbit: Orbit, fromMs: number, toMs: number) {
  const places = Array.from({ length: TRACK_POINTS + 1 }, (_, step) =>
    orbit.placeAt(fromMs + ((toMs - fromMs) * step) / TRACK_POINTS),
  );
  return { type: "LineString" as const, coordinates: places.filter((place) => place !== null).map(lonLat) };
}

function Night({ timeMs }: { timeMs: number }) {
  const minute = Math.floor(timeMs / 60_000);
  const shape = useMemo(() => {
    const sun = subsolarPoint(minute * 60_000);
    return geoCircle().center([sun.longitudeDeg + 180, -sun.latitudeDeg])();
  }, [minute]);
  return <MapShape shape={shape} className={plots.night} />;
}

/** Every satellite that is shown, where it is at the time, and the stations. `first` is the satellite of the pass on show. */
function Markers({
  timeMs,
  first,
  stations,
}: {
  timeMs: number;
  first?: { catalogNumber: number; label: string };
  stations: NamedPlace[];
}) {
  const { elements } = useLive("passes", "outlook");
  const [{ satellites }] = useSettings("passes");
  const orbits = useMemo(() => new Map(elements.map((set) => [set.catalogNumber, new Orbit(set)])), [elements]);
  const others = satellites.filter(({ shown, catalogNumber }) => shown && catalogNumber !== first?.catalogNumber);
  const at = (catalogNumber: number, marker: Omit<NamedPlace, "place">) => {
    const place = orbits.get(catalogNumber)?.placeAt(timeMs);
    return place ? [{ place, ...marker }] : [];
  };
  const labelled = others.length <= MOST_LABELS;
  const places = [
    ...(first
      ? at(first.catalogNumber, { name: first.label, radius: 4.5, className: plots.satellite, labelled: true })
      : []),
    ...stations,
    ...others.flatMap(({ catalogNumber, name }) =>
      at(catalogNumber, { name, radius: 2.5, className: plots.other, labelled }),
    ),
  ];
  return <NamedMarkers places={places} />;
}

function PassLayers({ shown, stations }: { shown: ShownPass; stations: NamedPlace[] }) {
  const { orbit, pass, satellite } = shown;
  const { timeMs, previewing } = useShownMoment(shown);
  const { aosMs, losMs, peakMs } = pass;
  const around = useMemo(
    () => groundTrack(orbit, peakMs - orbit.periodMs / 2, peakMs + orbit.periodMs / 2),
    [orbit, peakMs],
  );
  const inSight = useMemo(() => groundTrack(orbit, aosMs, losMs), [orbit, aosMs, losMs]);
  const place = orbit.placeAt(timeMs);
  const label = previewing ? `${satellite.name} at ${utcMinute(timeMs)}` : satellite.name;
  return (
    <>
      <Night timeMs={timeMs} />
      {place && (
        <MapShape
          shape={geoCircle().center(lonLat(place)).radius(footprintRadiusDeg(place.altitudeKm))()}
          className={plots.footprint}
        />
      )}
      <MapShape shape={around} className={plots.orbit} />
      <MapShape shape={inSight} className={plots.track} />
      <Markers timeMs={timeMs} first={{ catalogNumber: satellite.catalogNumber, label }} stations={stations} />
    </>
  );
}

export function MapPanel({ shown }: { shown: ShownPass | null }) {
  const { place } = useLive("passes", "outlook");
  const shared = useShared(shown);
  const nowMs = useNow();
  const at = (timeMs: number) => `${shown ? otherDay(shown.pass, timeMs) : ""} ${utcTime(timeMs)}`.trim();
  const windows = shared.spans.map(({ fromMs, toMs }) => `${at(fromMs)} to ${at(toMs)}`).join(", ");
  const station = (at: Coordinates | null, name: string, className: string) =>
    at ? [{ place: at, name, className, radius: 3, labelled: false }] : [];
  const stations = [
    ...station(place, "Your station", plots.station),
    ...station(shared.place, normalizeLocator(shared.locator) ?? "", plots.partner),
  ];
  const actions = shown && (
    <>
      <span className={styles.small} role="status">
        {shared.place
          ? windows
            ? `Shared ${shown.pass.cut ? "all the time" : windows} with`
            : "This pass is not shared with"
          : "Shared footprint with"}
      </span>
      <TextInput
        aria-label="A second station's locator"
        className={`mono ${styles.locator}`}
        placeholder="locator"
        maxLength={14}
        value={shared.locator}
        onChange={(sharedLocator) => useView.setState({ sharedLocator })}
      />
    </>
  );
  return (
    <Panel title="Map" actions={actions} className={styles.stretch}>
      <WorldMap
        label="The satellites over the world"
        centreLongitudeDeg={Math.round((place?.longitudeDeg ?? 0) / 30) * 30}
      >
        {shown ? (
          <PassLayers shown={shown} stations={stations} />
        ) : (
          <>
            <Night timeMs={nowMs} />
            <Markers timeMs={nowMs} stations={stations} />
          </>
        )}
      </WorldMap>
    </Panel>
  );
}
