import { useMemo } from "react";
import type { Picture } from "../../core/picture.ts";
import { placedOrbit } from "../../core/weather/map/placed-orbit.ts";
import { isNorthbound, mappableWidth, type PassGeometry } from "../../core/weather/map/scan-geometry.ts";
import { type Product, productsOf, realigned, render, turned } from "../../core/weather/products/products.ts";
import type { Subject } from "./use-subject.ts";
import { useWeatherView } from "./view-store.ts";

/** The subject as the operator has asked to see it. */
export interface Print {
  products: Product[];
  product: Product;
  asSent: Picture;
  upright: Picture;
  upward: boolean;
  leftward: boolean;
  /** Null unless the satellite, the time and the orbit are all known, or it has been placed by hand. */
  pass: PassGeometry | null;
}

export function usePrint({ raster, adjustments, orbit, entry }: Subject): Print {
  const view = useWeatherView();
  const { formatId, height } = raster;
  const { phase, slantPpm, catalogNumber, firstLineMs, nudgeSeconds, yawDeg, placed } = adjustments;
  const linesPerMinute = entry?.weather.linesPerMinute;
  const pass = useMemo(() => {
    if (!linesPerMinute) return null;
    const known = orbit && firstLineMs ? { orbit, startMs: firstLineMs } : null;
    const flight = placed ? placedOrbit(formatId, placed, (60 * height) / linesPerMinute) : known;
    return (
      flight && { formatId, orbit: flight.orbit, startMs: flight.startMs + 1000 * nudgeSeconds, linesPerMinute, yawDeg }
    );
  }, [formatId, height, orbit, firstLineMs, placed, nudgeSeconds, linesPerMinute, yawDeg]);
  const onMap = view.view === "map" && pass !== null;

  const all = useMemo(
    () => productsOf(realigned(raster, phase, slantPpm), catalogNumber ?? undefined),
    [raster, phase, slantPpm, catalogNumber],
  );
  const fitting = onMap ? all.filter(({ columns }) => columns.count === mappableWidth(formatId)) : all;
  const products = fitting.length > 0 ? fitting : all;
  const product =
    products.find(({ id }) => id === view.productIds[formatId]) ??
    (onMap ? products.find(({ id }) => id === "false-colour") : undefined) ??
    products[0];

  const { equalise, negative } = view;
  const asSent = useMemo(() => render(product, { equalise, negative }), [product, equalise, negative]);
  const northbound = pass !== null && isNorthbound(pass);
  const [upward, leftward] = [view.upward ?? northbound, view.leftward ?? northbound];
  const upright = useMemo(() => turned(asSent, upward, leftward), [asSent, upward, leftward]);
  return { products, product, asSent, upright, upward, leftward, pass };
}
