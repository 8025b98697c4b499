import { Images } from "lucide-react";
import { type Awards, STANDING } from "../../core/logbook/awards.ts";
import { senderOf } from "../../core/reading/reading.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { Thumbnail } from "../pictures/thumbnail.tsx";
import { api } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { EmptyState } from "../ui/index.ts";
import styles from "./awards.module.css";
import { openPlace, STANDING_NAMES } from "./behind.ts";
import { StandingMark } from "./standing-mark.tsx";

/** One received picture for each entity heard or worked. Those still without one hang last, as empty frames. */
export function PictureWall({ awards, version }: { awards: Awards; version: unknown }) {
  const { data } = useQuery(() => api.logbook.wall(), [version]);
  if (!data) return null;
  const pictures = new Map(data.map(({ entity, picture }) => [entity, picture]));
  const frames = awards.entities
    .filter(({ standing }) => standing >= STANDING.heard)
    .map((row) => ({ ...row, picture: pictures.get(row.entity.number) }))
    .sort((a, b) => Number(!a.picture) - Number(!b.picture));
  const ids = frames.flatMap(({ picture }) => picture?.id ?? []);
  if (frames.length === 0) {
    return (
      <EmptyState icon={Images} title="The wall is bare">
        Receive a picture with a callsign in it, and the best picture from each entity hangs here. Star a picture to
        choose it.
      </EmptyState>
    );
  }
  return (
    <ul className={styles.wall}>
      {frames.map(({ entity: { number, name, prefix }, standing, picture }) => (
        <li key={number}>
          {picture ? (
            <button
              type="button"
              aria-label={`Picture from ${senderOf(picture) ?? name}`}
              onClick={() => openViewer(picture.id, ids)}
            >
              <Thumbnail picture={picture} />
            </button>
          ) : (
            <span className={styles.emptyFrame}>
              <strong className="mono">{prefix}</strong>
              No picture yet
            </span>
          )}
          <button
            type="button"
            className="row"
            title={`${name}: ${STANDING_NAMES[standing]}`}
            onClick={() => openPlace(name, { entity: number }, standing)}
          >
            <StandingMark standing={standing} />
            <span className="truncate">{name}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
