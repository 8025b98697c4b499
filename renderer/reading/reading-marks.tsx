import { shareInside } from "../../core/reading/box.ts";
import { type Area, READ_FIELDS, type ReadField } from "../../core/reading/reading.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { classes } from "../ui/index.ts";
import { FIELD_NAMES, focusField, readingOf } from "./fields.ts";
import styles from "./reading.module.css";

const percent = (fraction: number) => `${100 * fraction}%`;

/** About, as a share of the picture. */
const LABEL = { width: 0.2, height: 0.05 };

/** Where its label stays in the picture and off the other marks. Without such a place it lies inside. */
function freeSideOf({ x, y, width, height }: Area, all: Area[]): string | undefined {
  const corners = {
    above: [x, y - LABEL.height],
    right: [x + width, y],
    below: [x, y + height],
    left: [x - LABEL.width, y],
  };
  return Object.entries(corners).find(([, [x, y]]) => {
    const label = { x, y, ...LABEL };
    return (
      shareInside(label, { x: 0, y: 0, width: 1, height: 1 }) > 0.95 &&
      all.every((area) => shareInside(label, area) < 0.1)
    );
  })?.[0];
}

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
        data-side={freeSideOf(area, Object.values(reading.areas))}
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
