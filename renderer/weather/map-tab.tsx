import { DAY_MS } from "../../core/clock.ts";
import { InputError } from "../../core/input-error.ts";
import { firstLineMs } from "../../core/weather/map/pass-time.ts";
import { mappableWidth } from "../../core/weather/map/scan-geometry.ts";
import { WEATHER_SATELLITES } from "../../core/weather/on-the-air.ts";
import { counted, signed, utcDate, utcTime } from "../ui/format.ts";
import { Callout, Field, Select, Switch, TextInput } from "../ui/index.ts";
import { LoadElements } from "./load-elements.tsx";
import { type Trim, TrimSliders } from "./trim-sliders.tsx";
import type { Subject } from "./use-subject.ts";
import { setView, useWeatherView } from "./view-store.ts";
import styles from "./weather.module.css";

const STALE_DAYS = 14;
const OVERLAYS = [
  ["coast", "Coastlines"],
  ["border", "Borders"],
  ["grid", "Grid, every 5°"],
] as const;

const NUDGES: Trim[] = [
  { name: "nudgeSeconds", label: "Time", limit: 60, step: 0.2, format: (seconds) => `${signed(seconds, 1)} s` },
  { name: "yawDeg", label: "Yaw", limit: 5, step: 0.1, format: (degrees) => `${signed(degrees, 1)}°` },
];

function parseUtc(text: string): number {
  const [, date, hour, minute, second = "00"] =
    /^(\d{4}-\d\d-\d\d)[ T]+(\d\d?):(\d\d)(?::(\d\d))? ?(?:Z|UTC)?$/i.exec(text.trim()) ?? [];
  const written = `${date}T${hour?.padStart(2, "0")}:${minute}:${second}`;
  const time = new Date(`${written}Z`);
  if (time.toJSON()?.startsWith(written) && time.getTime() > 0) return time.getTime();
  throw new InputError("Write it as 2024-06-30 09:41:05.");
}

export function MapTab({ subject }: { subject: Subject }) {
  const { overlays } = useWeatherView();
  const { raster, entry, adjustments, adjust, orbit } = subject;
  if (!mappableWidth(raster.formatId)) return <p className="dim">Maps are drawn for APT and Meteor-M LRPT.</p>;
  if (!entry) return <p className="dim">The map is drawn when the pass has ended.</p>;

  const { catalogNumber, firstLineMs: startMs } = adjustments;
  const satellites = WEATHER_SATELLITES.filter(({ formatId }) => formatId === raster.formatId);
  const options = [
    { value: null, label: "Not known", disabled: true },
    ...satellites.map(({ catalogNumber: value, name: label }) => ({ value, label })),
  ];
  const staleDays = orbit && startMs ? Math.round(Math.abs(orbit.elements.epochMs - startMs) / DAY_MS) : 0;
  const setTime = (text: string) =>
    adjust({ firstLineMs: firstLineMs(parseUtc(text), entry.weather.onboardSeconds ?? undefined) });
  const { onboardSeconds } = entry.weather;
  const stamp =
    onboardSeconds === null
      ? undefined
      : `The satellite's clock read ${utcTime(1000 * onboardSeconds)}, in UTC or Moscow time.`;
  return (
    <>
      <section className={styles.section}>
        <Field label="Satellite">
          <Select value={catalogNumber} options={options} onChange={(value) => adjust({ catalogNumber: value })} />
        </Field>
        <Field label="First line, UTC" hint={stamp}>
          <TextInput
            className="mono"
            placeholder="2024-06-30 09:41:05"
            value={startMs ? `${utcDate(startMs)} ${utcTime(startMs)}` : ""}
            onCommit={setTime}
          />
        </Field>
        {staleDays > STALE_DAYS && (
          <Callout tone="warn">
            The nearest elements are {counted(staleDays, "day")} from this pass, so the map will be off.
          </Callout>
        )}
        {staleDays > STALE_DAYS && <LoadElements />}
      </section>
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
