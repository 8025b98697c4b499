import { READ_FIELDS, type ReadField } from "../../core/reading/reading.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { classes } from "../ui/index.ts";
import { FIELD_NAMES, focusField, readingOf } from "./fields.ts";
import styles from "./reading.module.css";

const percent = (fraction: number) => `${100 * fraction}%`;

interface MarksProps {
  picture: StoredPicture;
  /** Shown only while the pointer is on the picture. */
  quiet?: boolean;
  onChoose?(field: ReadField): void;
}

/** Frames each field where it is written. Lay it over the picture. The keyboard reaches the fields themselves. */
export function ReadingMarks({ picture, quiet, onChoose = focusField }: MarksProps) {
  const reading = readingOf(picture);
  return READ_FIELDS.map((field) => {
    const area = reading.areas[field];
    if (!area || !reading[field]) return null;
    return (
      <button
        key={field}
        type="button"
        tabIndex={-1}
        title="Click to correct it"
        className={classes(styles.mark, quiet && styles.quiet)}
        data-mark={field}
        data-below={area.y < 0.08 || undefined}
        data-right={area.x > 0.7 || undefined}
        style={{
          left: percent(area.x),
          top: percent(area.y),
          width: percent(area.width),
          height: percent(area.height),
        }}
        onClick={() => onChoose(field)}
      >
        <span>
          {FIELD_NAMES[field]} <b className="mono">{reading[field]}</b>
        </span>
      </button>
    );
  });
}
