/** The reading of the Studio's last picture: a few words in its caption, which open the fields. */
import { ScanText } from "lucide-react";
import { create } from "zustand";
import type { ReadField } from "../../core/reading/reading.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { Button, Popover } from "../ui/index.ts";
import { focusField, readingOf } from "./fields.ts";
import styles from "./reading.module.css";
import { ReadingFields } from "./reading-fields.tsx";
import { ReadingMarks } from "./reading-marks.tsx";

const useCorrecting = create<{ id: string | null; field: ReadField }>(() => ({ id: null, field: "from" }));

export function LastReadingMarks({ picture }: { picture: StoredPicture }) {
  const isOpen = useCorrecting(({ id }) => id === picture.id);
  return (
    <ReadingMarks
      picture={picture}
      quiet={!isOpen}
      onChoose={(field) => useCorrecting.setState({ id: picture.id, field })}
    />
  );
}

export function LastReading({ picture }: { picture: StoredPicture }) {
  const { id, field } = useCorrecting();
  const { from, to, cq, calls } = readingOf(picture);
  if (!picture.reading || !(from || to || calls.length > 0)) return from && <strong className="mono">{from}</strong>;
  const words = [to ?? (cq && "CQ"), (to || cq || !from) && "de", from ?? "?"].filter(Boolean).join(" ");
  const trigger = (
    <Button
      small
      variant="quiet"
      icon={ScanText}
      className={styles.summary}
      title="As read in the picture. Click to correct it."
    >
      {words}
    </Button>
  );
  return (
    <Popover
      label="Correct the reading"
      side="bottom"
      trigger={trigger}
      open={id === picture.id}
      onOpenChange={(open) => useCorrecting.setState({ id: open ? picture.id : null, field: "from" })}
      onOpened={() => focusField(field)}
    >
      <div className={styles.popover}>
        <ReadingFields picture={picture} />
      </div>
    </Popover>
  );
}
