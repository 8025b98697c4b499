import type { LucideIcon } from "lucide-react";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { Thumbnail } from "../pictures/thumbnail.tsx";
import { utcDate, utcMinute } from "../ui/format.ts";
import { IconButton } from "../ui/index.ts";
import styles from "./contact-panel.module.css";

interface PictureRowProps {
  pictures: StoredPicture[];
  action?: { icon: LucideIcon; label: string; run(id: string): unknown };
}

/** A contact's pictures, each opening the viewer. */
export function PictureRow({ pictures, action }: PictureRowProps) {
  if (pictures.length === 0) return null;
  const ids = pictures.map(({ id }) => id);
  return (
    <ul className={styles.pictures}>
      {pictures.map((picture) => (
        <li key={picture.id}>
          <button
            type="button"
            title={`${utcDate(picture.timeMs)} ${utcMinute(picture.timeMs)}, ${picture.modeName}`}
            onClick={() => openViewer(picture.id, ids)}
          >
            <Thumbnail picture={picture} />
            {picture.kind === "sent" ? "Sent" : "Received"} {utcMinute(picture.timeMs)}
          </button>
          {action && (
            <IconButton
              small
              variant="plain"
              icon={action.icon}
              label={action.label}
              onClick={() => action.run(picture.id)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
