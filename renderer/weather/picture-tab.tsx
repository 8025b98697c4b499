import { weatherFormat } from "../../core/weather/formats.ts";
import { megahertz, signed, utcMoment } from "../ui/format.ts";
import { eitherOr, Facts, Segmented, Switch } from "../ui/index.ts";
import { type Trim, TrimSliders } from "./trim-sliders.tsx";
import type { Subject } from "./use-subject.ts";
import { setView, useWeatherView } from "./view-store.ts";
import type { ViewProps } from "./views.tsx";
import styles from "./weather.module.css";

const RUNS = eitherOr("Down", "Up");
const SCANS = eitherOr("Left to right", "Right to left");

function PictureFacts({ subject: { entry, live, raster } }: { subject: Subject }) {
  const { snrDb = null, offsetHz = null, clockPpm = null } = entry ?? live ?? {};
  const { signal } = weatherFormat(raster.formatId);
  const lost = entry?.weather.lostShare ?? null;
  const linesPerMinute = Math.round(entry?.weather.linesPerMinute ?? live?.linesPerMinute ?? 0);
  const ioc = signal === "fax" ? `, IOC ${Math.round(raster.width / Math.PI)}` : "";
  return (
    <Facts
      rows={[
        ["Time", entry && `${utcMoment(entry.timeMs)} UTC`],
        ["From", entry?.sourceName ?? live?.sourceName ?? (entry?.frequencyHz ? megahertz(entry.frequencyHz) : null)],
        ["Lines", `${raster.height} at ${linesPerMinute}/min${ioc}`],
        [signal === "digital" ? "Eb/N0" : "SNR", snrDb !== null && `${snrDb.toFixed(1)} dB`],
        ["Tuning", signal === "fax" && offsetHz !== null && `${signed(offsetHz)} Hz`],
        ["Clock", signal !== "digital" && clockPpm !== null && `${signed(clockPpm)} ppm`],
        ["Packets lost", lost !== null && `${(100 * lost).toFixed(1)} %`],
      ]}
    />
  );
}

function Mishaps({ subject: { entry, live } }: { subject: Subject }) {
  const mishaps = entry?.weather.impairments ?? live?.impairments ?? [];
  if (mishaps.length === 0) return null;
  return (
    <section className={styles.section} aria-label="What went wrong">
      {mishaps.map(({ kind, finding, remedy }, index) => (
        <details key={kind} open={index === 0} className={styles.mishap}>
          <summary>{finding}</summary>
          <p className="dim">{remedy}</p>
        </details>
      ))}
    </section>
  );
}

const PHASING: Trim[] = [
  { name: "phase", label: "Phase", limit: 0.5, step: 0.001, format: (share) => `${signed(100 * share, 1)} %` },
  { name: "slantPpm", label: "Slant", limit: 1000, step: 1, format: (ppm) => `${signed(ppm)} ppm` },
];

export function PictureTab({ subject, print }: ViewProps) {
  const { equalise, negative, reduceNoise } = useWeatherView();
  const { adjustable } = print.product;
  return (
    <>
      <Mishaps subject={subject} />
      <section className={styles.section}>
        <Switch
          label="Equalise the histogram"
          disabled={!adjustable}
          checked={equalise && adjustable}
          onChange={(on) => setView({ equalise: on })}
        />
        <Switch
          label="Negative"
          disabled={!adjustable}
          checked={negative && adjustable}
          onChange={(on) => setView({ negative: on })}
        />
        {subject.canReduceNoise && (
          <Switch label="Reduce noise" checked={reduceNoise} onChange={(on) => setView({ reduceNoise: on })} />
        )}
        <div className={styles.spread}>
          <span className="dim">Lines run</span>
          <Segmented label="Lines run" value={print.upward} options={RUNS} onChange={(upward) => setView({ upward })} />
        </div>
        <div className={styles.spread}>
          <span className="dim">Scan</span>
          <Segmented
            label="Scan"
            value={print.leftward}
            options={SCANS}
            onChange={(leftward) => setView({ leftward })}
          />
        </div>
      </section>
      {subject.raster.formatId !== "lrpt" && (
        <TrimSliders title="Phasing and slant" trims={PHASING} subject={subject} />
      )}
      <section className={styles.section}>
        <PictureFacts subject={subject} />
      </section>
    </>
  );
}
