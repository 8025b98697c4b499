import { CircleDashed } from "lucide-react";
import { useMemo, useState } from "react";
import { type Awards, STANDING, type Standing } from "../../core/logbook/awards.ts";
import { CONTINENTS } from "../../core/logbook/dxcc/contact-place.ts";
import { locatorBounds, locatorToCoordinates } from "../../core/orbit/locator.ts";
import { useSettings } from "../station/api.ts";
import { counted } from "../ui/format.ts";
import { classes, optionsFrom, Segmented } from "../ui/index.ts";
import { MapMarker, MapSquares, WorldMap } from "../ui/world-map/world-map.tsx";
import styles from "./awards.module.css";
import { openPlace, STANDING_NAMES, standingClass } from "./behind.ts";
import { StandingMark } from "./standing-mark.tsx";

const LAYERS = optionsFrom({ entities: "Entities", squares: "Locator squares" });

function Entities({ awards }: { awards: Awards }) {
  return awards.entities
    .toSorted((a, b) => a.standing - b.standing)
    .map(({ entity, standing, contacts }) => (
      <MapMarker
        key={entity.number}
        place={{ latitudeDeg: entity.latitude, longitudeDeg: entity.longitude }}
        radius={standing ? 4 : 1.8}
        className={classes(styles.dot, standingClass(standing))}
        onClick={() => standing && openPlace(entity.name, { entity: entity.number }, standing)}
      >
        <title>{`${entity.name}${entity.deletedAfter ? " (deleted)" : ""}: ${STANDING_NAMES[standing]}${contacts ? `, ${counted(contacts, "contact")}` : ""}`}</title>
      </MapMarker>
    ));
}

function Squares({ squares }: Pick<Awards, "squares">) {
  const groups = useMemo(() => Map.groupBy(Object.keys(squares), (square) => squares[square]), [squares]);
  return [...groups].map(([standing, names]) => (
    <MapSquares
      key={standing}
      squares={names.flatMap((name) => locatorBounds(name) ?? [])}
      className={standingClass(standing)}
      fill="currentColor"
    />
  ));
}

function PlaceButton({
  label,
  standing,
  onOpen,
  children,
}: {
  label: string;
  standing: Standing;
  onOpen(): unknown;
  children: string | number;
}) {
  const name = `${label}: ${STANDING_NAMES[standing]}`;
  return (
    <button
      type="button"
      className={classes(styles.place, standingClass(standing))}
      aria-label={name}
      title={name}
      disabled={!standing}
      onClick={onOpen}
    >
      {children}
    </button>
  );
}

export function AwardMap({ awards }: { awards: Awards }) {
  const [layer, setLayer] = useState<"entities" | "squares">("entities");
  const [operator] = useSettings("operator");
  const home = locatorToCoordinates(operator.locator);
  return (
    <>
      <div className={styles.tools}>
        <Segmented label="Shown on the map" value={layer} options={LAYERS} onChange={setLayer} />
        <span className="grow" />
        {Object.values(STANDING).map((standing) => (
          <span key={standing} className={styles.legend}>
            <StandingMark standing={standing} /> {STANDING_NAMES[standing]}
          </span>
        ))}
        {home && (
          <span className={styles.legend}>
            <CircleDashed aria-hidden /> your station
          </span>
        )}
      </div>
      <WorldMap label={`World map of the ${layer} heard, worked and confirmed`} className={styles.map}>
        {home && <MapMarker place={home} radius={9} className={styles.home} />}
        {layer === "entities" ? <Entities awards={awards} /> : <Squares squares={awards.squares} />}
      </WorldMap>
      <div className={styles.places}>
        <h3>Continents</h3>
        <div className={styles.continents}>
          {Object.entries(CONTINENTS).map(([continent, name]) => (
            <PlaceButton
              key={continent}
              label={name}
              standing={awards.continents[continent]}
              onOpen={() => openPlace(name, { continent }, awards.continents[continent])}
            >
              {name}
            </PlaceButton>
          ))}
        </div>
        <h3>CQ zones</h3>
        <div className={styles.zones}>
          {awards.cqZones
            .map((standing, index) => ({ standing, cqZone: index + 1, label: `CQ zone ${index + 1}` }))
            .map(({ standing, cqZone, label }) => (
              <PlaceButton
                key={cqZone}
                label={label}
                standing={standing}
                onOpen={() => openPlace(label, { cqZone }, standing)}
              >
                {cqZone}
              </PlaceButton>
            ))}
        </div>
      </div>
    </>
  );
}
