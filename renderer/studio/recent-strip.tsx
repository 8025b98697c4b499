import { senderOf } from "../../core/reading/reading.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { useStudioPictures } from "../contact/contact-pictures.ts";
import { Welcome } from "../guide/welcome.tsx";
import { openViewer } from "../pictures/open-viewer.ts";
import { api, useEvent } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { desktop } from "../station/transport.ts";
import { useQuery } from "../station/use-query.ts";
import { utcMinute } from "../ui/format.ts";
import { Panel } from "../ui/index.ts";
import styles from "./recent-strip.module.css";

const SHOWN = 30;
/** The largest SSTV picture. To make a thumbnail costs far more than to show it whole, unless it must cross a network. */
const LARGEST_SHOWN_WHOLE = desktop ? 800 * 616 : 0;

function Thumbnail({ picture, onOpen }: { picture: StoredPicture; onOpen(): void }) {
  const { kind, source, modeName, timeMs } = picture;
  const callsign = senderOf(picture);
  const tag = source === "simulated" ? "Simulated" : kind === "sent" ? "Sent" : undefined;
  const description = [tag, modeName, callsign, `${utcMinute(timeMs)} UTC`].filter(Boolean).join(", ");
  return (
    <button type="button" className={styles.thumbnail} title={description} aria-label={description} onClick={onOpen}>
      <img
        src={pictureUrl(picture, picture.width * picture.height > LARGEST_SHOWN_WHOLE ? "thumbnail" : undefined)}
        alt=""
        loading="lazy"
        decoding="async"
        style={{ objectFit: picture.aspect ? "fill" : "cover" }}
      />
      <span>
        <span className="truncate">{tag ?? callsign ?? modeName}</span>
        {source !== "simulated" && <time>{utcMinute(timeMs)}</time>}
      </span>
    </button>
  );
}

export function RecentStrip() {
  const { data: recent, reload } = useQuery(() => api.shell.recentPictures(SHOWN));
  const pictures = useStudioPictures(recent ?? []);
  useEvent("shell", "pictureSaved", reload);
  useEvent("shell", "pictureRemoved", reload);
  const ids = pictures.map(({ id }) => id);
  return (
    <Panel title="Recent pictures" untitled flush>
      <div className={styles.strip}>
        {recent && pictures.length === 0 && <p>Pictures gather here as they arrive.</p>}
        {pictures.map((picture) => (
          <Thumbnail key={picture.id} picture={picture} onOpen={() => openViewer(picture.id, ids)} />
        ))}
        <Welcome />
      </div>
    </Panel>
  );
}
