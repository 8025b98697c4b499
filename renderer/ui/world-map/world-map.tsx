import { type GeoPermissibleObjects, type GeoProjection, geoEquirectangular, geoGraticule, geoPath } from "d3-geo";
import { type ComponentProps, createContext, type ReactNode, use, useMemo } from "react";
import type { Bounds, Coordinates } from "../../../core/orbit/locator.ts";
import { classes } from "../classes.ts";
import { useSize } from "../use-size.ts";
import { BORDERS, LAND } from "./outlines.ts";
import { placeLabels } from "./place-labels.ts";
import styles from "./world-map.module.css";

const GRATICULE = geoGraticule().step([30, 30])();
/** A wide, low space may crop this much of each pole rather than leave its sides empty. */
const CROPPED_POLE_DEG = 12;

const Projection = createContext<GeoProjection>(geoEquirectangular());

interface WorldMapProps {
  label: string;
  centreLongitudeDeg?: number;
  className?: string;
  /** `MapShape`, `MapSquares` and `MapMarker` layers, bottom first. */
  children?: ReactNode;
}

/** The whole world, with no network. It fills a flex column or a grid cell; give it a `min-height` elsewhere. */
export function WorldMap({ label, centreLongitudeDeg = 0, className, children }: WorldMapProps) {
  const [ref, space] = useSize();
  const width = Math.min(space.width, (space.height * 360) / (180 - 2 * CROPPED_POLE_DEG));
  const height = Math.min(space.height, width / 2);
  const projection = useMemo(
    () =>
      geoEquirectangular()
        .rotate([-centreLongitudeDeg, 0])
        .scale(width / (2 * Math.PI))
        .translate([width / 2, height / 2]),
    [centreLongitudeDeg, width, height],
  );
  return (
    <div ref={ref} className={classes(styles.frame, className)}>
      {width > 0 && (
        <Projection value={projection}>
          {/* The ground is a layer of its own, so that a moving marker does not have it drawn again. */}
          <svg aria-hidden className={styles.ground} width={width} height={height}>
            <MapShape shape={GRATICULE} className={styles.graticule} />
            <MapShape shape={LAND} className={styles.land} />
            <MapShape shape={BORDERS} className={styles.borders} />
          </svg>
          <svg role="img" aria-label={label} className={styles.layers} width={width} height={height}>
            {children}
          </svg>
        </Projection>
      )}
    </div>
  );
}

type PathProps = Omit<ComponentProps<"path">, "d">;

/** Any GeoJSON, cut at the map's edge. Keep `shape` the same object between renders if it is large. */
export function MapShape({ shape, ...rest }: { shape: GeoPermissibleObjects } & PathProps) {
  const projection = use(Projection);
  const outline = useMemo(() => geoPath(projection).digits(1)(shape) ?? "", [projection, shape]);
  return <path d={outline} {...rest} />;
}

/** Locator squares, from `locatorBounds`, as one path however many they are. */
export function MapSquares({ squares, ...rest }: { squares: Bounds[] } & PathProps) {
  const projection = use(Projection);
  const pixelsPerDeg = (projection.scale() * Math.PI) / 180;
  const outline = squares.map(({ southDeg, westDeg, northDeg, eastDeg }) => {
    const [x, y] = projection([(westDeg + eastDeg) / 2, northDeg]) ?? [0, 0];
    const [width, height] = [(eastDeg - westDeg) * pixelsPerDeg, (northDeg - southDeg) * pixelsPerDeg];
    return `M${x - width / 2} ${y}h${width}v${height}h${-width}z`;
  });
  return <path d={outline.join("")} {...rest} />;
}

interface MarkerProps extends ComponentProps<"g"> {
  place: Coordinates;
  radius?: number;
}

/** A dot in the current `color`. A `<title>` child gives it a tooltip. */
export function MapMarker({ place, radius = 3.5, className, children, ...rest }: MarkerProps) {
  const [x, y] = use(Projection)([place.longitudeDeg, place.latitudeDeg]) ?? [0, 0];
  return (
    <g transform={`translate(${x} ${y})`} className={classes(styles.marker, className)} {...rest}>
      {children}
      <circle r={radius} />
    </g>
  );
}

export interface NamedPlace {
  place: Coordinates;
  name: string;
  radius: number;
  className: string;
  /** Otherwise the name is only a tooltip. */
  labelled: boolean;
}

/** Of the labels' type, on average and with some to spare. */
const LETTER_PX = 6.8;
const ANCHORS = ["start", "middle", "end"] as const;

/** Dots whose labels cover neither each other nor any dot. The first have first choice, and lie on top. */
export function NamedMarkers({ places }: { places: NamedPlace[] }) {
  const projection = use(Projection);
  const [width, height] = projection.translate().map((half) => 2 * half);
  const dots = places.map(({ place, name, radius, labelled }) => {
    const [x, y] = projection([place.longitudeDeg, place.latitudeDeg]) ?? [0, 0];
    return { x, y, radius, width: labelled ? LETTER_PX * name.length : 0 };
  });
  const markers = placeLabels(dots, { width, height }).map((box, at) => {
    const { name, labelled, ...marker } = places[at];
    const { x, y } = dots[at];
    // The box is a little wider than its text, which keeps to the dot's side of it.
    const across = box && (box.x > x ? 0 : box.x + box.width < x ? 1 : 0.5);
    return (
      <MapMarker key={at} {...marker}>
        <title>{name}</title>
        {box && across !== undefined && (
          <text x={box.x + across * box.width - x} y={box.y + 0.8 * box.height - y} textAnchor={ANCHORS[2 * across]}>
            {name}
          </text>
        )}
      </MapMarker>
    );
  });
  return markers.reverse();
}
