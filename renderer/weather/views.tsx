import { useMemo } from "react";
import { centred } from "../../core/dsp/statistics.ts";
import { scanLine } from "../../core/weather/map/scan-geometry.ts";
import { memoryWindow } from "../../core/weather/products/memory-window.ts";
import { TEMPERATURE_STOPS } from "../../core/weather/products/palettes.ts";
import { channelsOf, render, turned } from "../../core/weather/products/products.ts";
import { bindTo } from "../station/bindings.ts";
import { signed } from "../ui/format.ts";
import { Callout, PictureCanvas, Segmented, Slider } from "../ui/index.ts";
import { PlaceByHand } from "./placing.tsx";
import { SaveMenu } from "./save-menu.tsx";
import { useMap } from "./use-map.ts";
import type { Print } from "./use-print.ts";
import type { Subject } from "./use-subject.ts";
import { setView, useWeatherView } from "./view-store.ts";
import { Viewport } from "./viewport.tsx";
import styles from "./weather.module.css";

export interface ViewProps {
  subject: Subject;
  print: Print;
}

function placeText(latitudeDeg: number, longitudeDeg: number): string {
  const east = centred(longitudeDeg, 360);
  return `${Math.abs(latitudeDeg).toFixed(2)}°${latitudeDeg < 0 ? "S" : "N"} ${Math.abs(east).toFixed(2)}°${east < 0 ? "W" : "E"}`;
}

function Legend({ print }: { print: Print }) {
  if (print.product.id !== "temperature") return null;
  const [coldest, warmest] = [TEMPERATURE_STOPS[0][0], TEMPERATURE_STOPS[TEMPERATURE_STOPS.length - 1][0]];
  const stops = TEMPERATURE_STOPS.map(([at, rgb]) => `rgb(${rgb}) ${(100 * (at - coldest)) / (warmest - coldest)}%`);
  return (
    <span className={styles.legend}>
      {signed(coldest)}
      <span style={{ background: `linear-gradient(to right, ${stops})` }} />
      {signed(warmest)} °C
    </span>
  );
}

export function PassView({ subject, print }: ViewProps) {
  const { product, upright, upward, leftward, pass } = print;

  function describe(screenX: number, screenY: number): string {
    const x = leftward ? upright.width - 1 - screenX : screenX;
    const y = upward ? upright.height - 1 - screenY : screenY;
    const celsius = product.celsiusAt?.(x, y);
    const [place] = pass && product.id !== "as-sent" ? scanLine(pass, y + 0.5, [x + 0.5]) : [];
    const parts = [
      `line ${y + 1}`,
      place && placeText(place.latitudeDeg, place.longitudeDeg),
      celsius !== undefined && `${signed(celsius, 1)} °C`,
    ];
    return parts.filter(Boolean).join(" · ");
  }

  const growing = subject.live && (upward ? "top" : "bottom");
  const channels = channelsOf(print.products).map((each) => ({
    id: each.id,
    draw: () => turned(render(each), upward, leftward),
  }));
  return (
    <Viewport
      key={`${subject.key} ${upright.width}`}
      picture={upright}
      label={product.name}
      growing={growing}
      describe={describe}
    >
      <Legend print={print} />
      <SaveMenu subject={subject} picture={upright} name={product.name} channels={channels} />
    </Viewport>
  );
}

const ZOOMS = [
  { value: 1, label: "×1" },
  { value: 2, label: "×2" },
] as const;

export function WindowView({ subject, print }: ViewProps) {
  const place = useWeatherView(({ window }) => window);
  const { asSent, upward, leftward, product } = print;
  const picture = useMemo(
    () => turned(memoryWindow(asSent, place), upward, leftward),
    [asSent, place, upward, leftward],
  );
  const bind = bindTo(place, (changes) => setView({ window: { ...place, ...changes } }));
  const share = { min: 0, max: 1, step: 0.01 };
  return (
    <>
      <PictureCanvas picture={picture} label={`${product.name}, 256 by 256 in 64 greys`} className={styles.coarse} />
      <div className={styles.underScreen}>
        <Segmented label="Zoom" {...bind.value("zoom")} options={ZOOMS} />
        <span className="dim">Across</span>
        <Slider aria-label="Across" {...share} disabled={place.zoom === 1} {...bind.value("across")} />
        <span className="dim">Along</span>
        <Slider aria-label="Along the pass" {...share} {...bind.value("along")} />
        <SaveMenu subject={subject} picture={picture} name={`${product.name}, 256×256`} />
      </div>
    </>
  );
}

function whyNoMap({ live, adjustments: { catalogNumber, firstLineMs }, orbit }: Subject): string | undefined {
  if (live) return "The map is drawn when the pass has ended.";
  const lacking = [!catalogNumber && "the satellite", !firstLineMs && "the time"].filter(Boolean).join(" and ");
  if (lacking) return `No map yet. Give ${lacking} under Map, or place the picture by hand.`;
  if (orbit === null)
    return "No map yet. Load elements from within a few days of the pass, or place the picture by hand.";
}

/** Until there is a map, the picture stays on show. */
export function MapView({ subject, print }: ViewProps) {
  const { map, error } = useMap(print.asSent, print.pass);
  if (!map) {
    const why = error ?? (print.pass ? undefined : whyNoMap(subject));
    return (
      <>
        {why && (
          <div className={styles.noMap}>
            <Callout tone={error ? "warn" : "neutral"} action={!subject.live && <PlaceByHand subject={subject} />}>
              {why}
            </Callout>
          </div>
        )}
        <PassView subject={subject} print={print} />
      </>
    );
  }
  const { frame, picture } = map;
  const name = `${print.product.name}, mapped`;
  const describe = (x: number, y: number) =>
    placeText(frame.northDeg - (y + 0.5) * frame.degreesDown, frame.westDeg + (x + 0.5) * frame.degreesAcross);
  return (
    <Viewport picture={picture} label={name} describe={describe}>
      <Legend print={print} />
      <SaveMenu subject={subject} picture={picture} name={name} frame={frame} />
    </Viewport>
  );
}
