import { restorationInWords, restorationOf } from "../../core/sstv/receive/restore/identifier.ts";
import type { PictureDetails } from "../../electron/store/picture-details.ts";
import { counted, megahertz, signed } from "../ui/format.ts";
import { Facts } from "../ui/index.ts";
import { PictureTime } from "./picture-time.tsx";
import styles from "./viewer.module.css";

const joined = (...parts: (string | false | null)[]): string => parts.filter(Boolean).join(", ");

export function SignalReport({ picture: { report } }: { picture: PictureDetails }) {
  if (!report) return null;
  return (
    <div className={styles.report}>
      <p className={styles.verdict}>
        <b title="Suggested report: readability, strength, video">
          <small>RSV</small> {report.rsv}
        </b>
        {report.summary}
      </p>
      {report.impairments.map(({ kind, finding, remedy }, index) => (
        <details key={kind} open={index === 0}>
          <summary>{finding}</summary>
          <p className="dim">{remedy}</p>
        </details>
      ))}
    </div>
  );
}

export function PictureFacts({ picture }: { picture: PictureDetails }) {
  const { frequencyHz, rigMode, satellite, elevationDeg, snrDb, offsetHz, clockPpm, stackedFrom } = picture;
  const restoration = restorationOf(picture);
  const signal = joined(
    snrDb !== null && `SNR ${signed(snrDb).replace("+", "")} dB`,
    offsetHz !== null && `${signed(offsetHz)} Hz`,
    clockPpm !== null && `${signed(clockPpm)} ppm`,
  );
  return (
    <Facts
      rows={[
        [picture.kind === "sent" ? "Sent" : "Time", <PictureTime key="time" picture={picture} />],
        ["Frequency", frequencyHz && `${megahertz(frequencyHz)} ${rigMode ?? ""}`],
        ["Satellite", satellite && joined(satellite, elevationDeg !== null && `${Math.round(elevationDeg)}° up`)],
        ["Signal", signal],
        ["Size", joined(`${picture.width} × ${picture.height}`, !picture.complete && "partial")],
        ["Stacked", stackedFrom.length > 0 && `from ${counted(stackedFrom.length, "reception")}`],
        ["Restoration", restoration && restorationInWords(restoration)],
        ["File", picture.sourceName],
      ]}
    />
  );
}
