import { Check, Star } from "lucide-react";
import type { CSSProperties, MouseEvent } from "react";
import { senderOf } from "../../core/reading/reading.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { Thumbnail } from "../pictures/thumbnail.tsx";
import { utcDate, utcMinute } from "../ui/format.ts";
import { classes } from "../ui/index.ts";
import styles from "./archive.module.css";

interface TileProps {
  picture: StoredPicture;
  index: number;
  total: number;
  style: CSSProperties;
  chosen: boolean;
  atCursor: boolean;
  /** `onTick` is true for a click on the tick in the corner. */
  onClick(event: MouseEvent, onTick: boolean): void;
}

export function PictureTile({ picture, index, total, style, chosen, atCursor, onClick }: TileProps) {
  const { satellite, modeName, timeMs, kind, snrDb, starred } = picture;
  const callsign = senderOf(picture);
  const title = callsign ?? satellite ?? (kind === "imported" ? picture.sourceName : null) ?? modeName;
  const time = `${utcDate(timeMs)} ${utcMinute(timeMs)}`;
  return (
    // biome-ignore lint/a11y: the list has the focus and the keys, and points here with aria-activedescendant
    <div
      role="option"
      id={`picture-${index}`}
      aria-label={`${title}, ${modeName}, ${time}${starred ? ", starred" : ""}`}
      aria-selected={chosen}
      aria-posinset={index + 1}
      aria-setsize={total}
      className={classes(styles.tile, atCursor && styles.atCursor)}
      style={style}
      onClick={(event) => onClick(event, (event.target as Element).closest("[data-tick]") !== null)}
    >
      <Thumbnail picture={picture} />
      <span data-tick title="Select" className={styles.tick}>
        <Check aria-hidden />
      </span>
      {starred && <Star aria-hidden className={styles.star} />}
      <span className={styles.caption}>
        <strong className={classes("truncate", callsign && "mono")}>
          {kind === "sent" && callsign ? `To ${title}` : title}
        </strong>
        <span className="truncate">{title !== modeName ? modeName : kind === "sent" && "Sent"}</span>
        <span className="truncate">{time}</span>
        <span>{snrDb !== null && `${Math.round(snrDb)} dB`}</span>
      </span>
    </div>
  );
}
