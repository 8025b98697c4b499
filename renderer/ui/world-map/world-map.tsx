import { type GeoPermissibleObjects, type GeoProjection, geoEquirectangular, geoGraticule, geoPath } from "d3-geo";
import { type ComponentProps, createContext, type ReactNode, use, useMemo } from "react";
import type { Bounds, Coordinates } from "../../../core/orbit/locator.ts";
import { classes } from "../classes.ts";
import { useSize } from "../use-size.ts";
import { BORDERS, LAND } from "./outlines.ts";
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
  /** Written beside the dot. */
  label?: string;
  radius?: number;
}

/** A dot in the current `color`. A `<title>` child gives it a tooltip. */
export function MapMarker({ place, label, radius = 3.5, className, children, ...rest }: MarkerProps) {
  const projection = use(Projection);
  const [x, y] = projection([place.longitudeDeg, place.latitudeDeg]) ?? [0, 0];
  const side = x > 2 * projection.translate()[0] - 100 ? -1 : 1;
  return (
    <g transform={`translate(${x} ${y})`} className={classes(styles.marker, className)} {...rest}>
      {children}
      <circle r={radius} />
      {label && (
        <text x={side * (radius + 4)} y={y < 12 ? 12 : 4} textAnchor={side > 0 ? "start" : "end"}>
          {label}
        </text>
      )}
    </g>
  );
}
