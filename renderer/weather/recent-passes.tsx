import { Radio } from "lucide-react";
import type { WeatherEntry } from "../../electron/station/weather/contract.ts";
import { useLive } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { utcDate, utcMinute } from "../ui/format.ts";
import { Panel } from "../ui/index.ts";
import { showPicture } from "./view-store.ts";
import styles from "./weather.module.css";

export function RecentPasses({ entries, shownKey }: { entries: WeatherEntry[]; shownKey?: string }) {
  const live = useLive("weather", "live");
  if (entries.length === 0) return null;
  return (
    <Panel title="Recent weather pictures" untitled flush className={styles.recent}>
      <div className={styles.strip}>
        {live && (
          <button
            type="button"
            className={styles.card}
            aria-pressed={shownKey === live.key}
            onClick={() => showPicture(null)}
          >
            <Radio aria-hidden />
            <span>
              <strong>Arriving</strong>
              {live.height} lines
            </span>
          </button>
        )}
        {entries.map((entry) => (
          <button
            key={entry.id}
            type="button"
            className={styles.card}
            aria-pressed={shownKey === entry.id}
            onClick={() => showPicture(entry.id)}
          >
            <img src={pictureUrl(entry, "thumbnail")} alt="" loading="lazy" />
            <span>
              <strong>{entry.satellite ?? entry.modeName}</strong>
              {utcDate(entry.timeMs)} {utcMinute(entry.timeMs)}
            </span>
          </button>
        ))}
      </div>
    </Panel>
  );
}
