import { DAY_MS, HOUR_MS } from "../../core/clock.ts";
import { InputError } from "../../core/input-error.ts";
import { requirePast, startOfDay, typedMoment } from "../../core/typed-time.ts";
import { firstLineMs, stampReadingsMs } from "../../core/weather/map/pass-time.ts";
import { mappableWidth } from "../../core/weather/map/scan-geometry.ts";
import { WEATHER_SATELLITES } from "../../core/weather/on-the-air.ts";
import type { WeatherEntry } from "../../electron/station/weather/contract.ts";
import { stationNow } from "../station/clock.ts";
import { counted, signed, utcMoment, utcTime } from "../ui/format.ts";
import { Callout, Field, Segmented, Select, Switch, TextInput } from "../ui/index.ts";
import { LoadElements, STALE_DAYS } from "./load-elements.tsx";
import { PlaceByHand, PlacingControls } from "./placing.tsx";
import { type Trim, TrimSliders } from "./trim-sliders.tsx";
import type { Subject } from "./use-subject.ts";
import { setView, useWeatherView } from "./view-store.ts";
import styles from "./weather.module.css";

const OVERLAYS = [
  ["coast", "Coastlines"],
  ["border", "Borders"],
  ["grid", "Grid, every 5°"],
] as const;

const NUDGES: Trim[] = [
  { name: "nudgeSeconds", label: "Along", limit: 60, step: 0.2, format: (seconds) => `${signed(seconds, 1)} s` },
  { name: "yawDeg", label: "Turn", limit: 5, step: 0.1, format: (degrees) => `${signed(degrees, 1)}°` },
];

/** The stamp gives the time of day, so only the date is left to give. */
function SatelliteClock({ readingsMs, dayMs, subject }: { readingsMs: number[]; dayMs: number; subject: Subject }) {
  const { adjustments, adjust } = subject;
  // A recording that was opened today may be from yesterday evening.
  const times = readingsMs.map((ms) => dayMs + ms - (dayMs + ms > stationNow() + HOUR_MS ? DAY_MS : 0));
  const options = ["UTC", "Moscow time"].map((zone, at) => ({ value: times[at], label: zone }));
  const inUse = times.find((timeMs) => Math.abs(timeMs - (adjustments.firstLineMs ?? 0)) < 1000) ?? null;
  return (
    <>
      <p className={styles.note}>
        The satellite's own clock read {utcTime(readingsMs[0])}. It keeps UTC or Moscow time.
      </p>
      <div className={styles.spread}>
        <span className="dim">Use it, as</span>
        <Segmented<number | null>
          label="The satellite's clock keeps"
          value={inUse}
          options={options}
          onChange={(firstLineMs) => adjust({ firstLineMs })}
        />
      </div>
    </>
  );
}

function OrbitControls({ subject, entry }: { subject: Subject; entry: WeatherEntry }) {
  const { raster, adjustments, adjust, orbit } = subject;
  const { catalogNumber, firstLineMs: startMs } = adjustments;
  const { onboardSeconds } = entry.weather;
  const satellites = WEATHER_SATELLITES.filter(({ formatId }) => formatId === raster.formatId);
  const options = [
    { value: null, label: "Not known", disabled: true },
    ...satellites.map(({ catalogNumber: value, name: label }) => ({ value, label })),
  ];
  const staleDays = orbit && startMs ? Math.round(Math.abs(orbit.elements.epochMs - startMs) / DAY_MS) : 0;
  const lacksElements = catalogNumber !== null && startMs !== null && orbit === null;
  const readingsMs = onboardSeconds === null ? undefined : stampReadingsMs(onboardSeconds);
  const shownDayMs = startOfDay(startMs ?? entry.timeMs);

  function setTime(text: string): unknown {
    const knownClockMs = startMs === null ? readingsMs?.[0] : startMs - shownDayMs;
    const { dayMs = shownDayMs, clockMs = knownClockMs } = typedMoment(text, stationNow());
    if (clockMs === undefined) throw new InputError("Give the time too, like 2024-06-30 09:41:05.");
    if (dayMs + clockMs <= 0) throw new InputError("There are no maps from before 1970.");
    return adjust({
      firstLineMs: firstLineMs(requirePast(dayMs + clockMs, stationNow()), onboardSeconds ?? undefined),
    });
  }

  return (
    <section className={styles.section}>
      <Field label="Satellite">
        <Select value={catalogNumber} options={options} onChange={(value) => adjust({ catalogNumber: value })} />
      </Field>
      <Field label="First line, UTC" hint={readingsMs && "The date alone is enough."}>
        <TextInput
          className="mono"
          placeholder={readingsMs ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss"}
          value={startMs ? utcMoment(startMs) : ""}
          onCommit={setTime}
        />
      </Field>
      {readingsMs && <SatelliteClock readingsMs={readingsMs} dayMs={shownDayMs} subject={subject} />}
      {staleDays > STALE_DAYS && (
        <Callout tone="warn">
          The nearest elements are {counted(staleDays, "day")} from this pass, so the map will be off.
        </Callout>
      )}
      {(lacksElements || staleDays > STALE_DAYS) && <LoadElements subject={subject} />}
      {staleDays > STALE_DAYS && <PlaceByHand subject={subject} />}
    </section>
  );
}

export function MapTab({ subject }: { subject: Subject }) {
  const { overlays } = useWeatherView();
  const { raster, entry, adjustments } = subject;
  if (!mappableWidth(raster.formatId)) return <p className="dim">Maps are drawn for APT and Meteor-M LRPT.</p>;
  if (!entry) return <p className="dim">The map is drawn when the pass has ended.</p>;
  return (
    <>
      {adjustments.placed ? (
        <PlacingControls subject={subject} placed={adjustments.placed} />
      ) : (
        <OrbitControls subject={subject} entry={entry} />
      )}
      <TrimSliders title="Nudge the map" trims={NUDGES} subject={subject} />
      <section className={styles.section}>
        {OVERLAYS.map(([name, label]) => (
          <Switch
            key={name}
            label={label}
            checked={overlays[name]}
            onChange={(on) => setView({ overlays: { ...overlays, [name]: on } })}
          />
        ))}
      </section>
    </>
  );
}
