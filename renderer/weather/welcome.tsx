import { CloudSun, FolderOpen } from "lucide-react";
import { WEATHER_FORMATS } from "../../core/weather/formats.ts";
import { Badge, Button, EmptyState } from "../ui/index.ts";
import { chooseRecordings } from "./open-recordings.ts";
import styles from "./weather.module.css";

export function FormatBadge({ onAir }: { onAir: boolean }) {
  return <Badge tone={onAir ? "good" : "neutral"}>{onAir ? "On the air today" : "Old recordings only"}</Badge>;
}

export function Welcome() {
  const open = (
    <Button variant="primary" icon={FolderOpen} onClick={chooseRecordings}>
      Open a recording
    </Button>
  );
  return (
    <div className={styles.welcome}>
      <EmptyState icon={CloudSun} title="No weather picture yet" actions={open}>
        Tune to a fax station, start the dongle for a Meteor pass, or drop a recording here. The format is recognised by
        itself.
      </EmptyState>
      <table className="table">
        <caption className="visually-hidden">Formats</caption>
        <tbody>
          {WEATHER_FORMATS.map(({ id, name, onAir, note }) => (
            <tr key={id}>
              <td>{name}</td>
              <td>
                <FormatBadge onAir={onAir} />
              </td>
              <td className="dim">{note}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
